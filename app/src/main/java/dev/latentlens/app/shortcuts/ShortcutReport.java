package dev.latentlens.app.shortcuts;

import static j2html.TagCreator.a;
import static j2html.TagCreator.body;
import static j2html.TagCreator.div;
import static j2html.TagCreator.document;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.img;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.style;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tag;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.title;
import static j2html.TagCreator.tr;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.app.session.Space;
import dev.latentlens.app.text.Findings;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Mosaic;
import dev.latentlens.data.Picture;
import dev.latentlens.data.format.PictureWriter;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.run.Notes;
import dev.latentlens.run.SavedModel;
import dev.latentlens.run.Verdict;
import dev.latentlens.shortcuts.Card;
import dev.latentlens.shortcuts.HeatMaps;
import dev.latentlens.shortcuts.Ranking;
import dev.latentlens.shortcuts.Removal;
import dev.latentlens.task.Progress;
import dev.latentlens.viz.style.Palette;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The whole search as one HTML page that loads nothing and runs nothing. It is built as a tree,
 * whose text and attributes are escaped when it is written.
 */
public final class ShortcutReport {
  private static final int MOST_RANKED = 32;
  private static final int MOST_DISAGREEMENTS = 200;
  private static final int CHART_WIDTH = 400;
  private static final int CHART_HEIGHT = 180;

  private final SavedModel saved;
  private final Space space;
  private final Ranking ranking;
  private final Notes notes;
  private final Optional<HeatMaps> heatMaps;

  public ShortcutReport(
      SavedModel saved, Space space, Ranking ranking, Notes notes, Optional<HeatMaps> heatMaps) {
    this.saved = saved;
    this.space = space;
    this.ranking = ranking;
    this.notes = notes;
    this.heatMaps = heatMaps;
  }

  public void write(Path file, Progress progress) throws IOException {
    String heading =
        "Shortcuts to “"
            + ranking.label().name()
            + "” in "
            + DataSpec.shortName(space.dataset().origin().spec().source());
    List<DomContent> parts = new ArrayList<>();
    parts.add(h1(heading));
    parts.add(
        p(
            space.coverage()
                + ", encoded by "
                + saved.run().name()
                + " at step "
                + Phrases.number(space.step())
                + ". "
                + Findings.of(ranking)));
    parts.add(
        each(
            ranking.caveats(saved.run().architecture(saved.run().manifest())),
            caveat -> p(caveat).withClass("caveat")));
    parts.add(
        p("A high score says that a dimension gives the label away, not that it is a shortcut: a person decides that. Held-out items share the data's biases, so a high accuracy says nothing about robustness.")
            .withClass("muted"));
    parts.add(h2("Rankings"));
    parts.add(
        div(
                ranked("MPWD", Ranking.Score::mpwd),
                ranked("Predictiveness", Ranking.Score::predictiveness))
            .withClass("pair"));
    parts.add(h2("Without the shortcuts"));
    parts.add(removal(progress));
    parts.add(h2("Dimensions"));
    List<Integer> dimensions = illustrated();
    for (int dimension : dimensions) {
      progress.report("Drawing the cards", dimensions.indexOf(dimension), dimensions.size());
      parts.add(card(Evidence.of(saved.model(), space, ranking, dimension, Progress.NONE)));
    }
    parts.add(h2("Comparison CNN"));
    parts.add(heatMaps.map(ShortcutReport::heat).orElse(p("None was trained.")));
    String page =
        document(
            html(
                    head(
                        meta().withCharset("utf-8"),
                        meta()
                            .withName("viewport")
                            .withContent("width=device-width, initial-scale=1"),
                        meta()
                            .attr("http-equiv", "Content-Security-Policy")
                            .withContent(
                                "default-src 'none'; img-src data:; style-src 'unsafe-inline'"),
                        title(heading),
                        style(styleSheet())),
                    body().with(parts))
                .withLang("en"));
    SafeFiles.write(file, out -> out.write(page.getBytes(UTF_8)));
  }

  private static String styleSheet() throws IOException {
    try (InputStream in =
        Objects.requireNonNull(ShortcutReport.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private Verdict verdict(int dimension) {
    return notes.verdict(ranking.label().name(), dimension);
  }

  /** Lists, by MPWD, the dimensions that are near the top of either ranking or have a verdict. */
  private List<Integer> illustrated() {
    List<Ranking.Score> byMpwd = ranking.by(Ranking.Score::mpwd);
    Set<Ranking.Score> leading =
        Stream.of(byMpwd, ranking.by(Ranking.Score::predictiveness))
            .flatMap(scores -> scores.stream().limit(MOST_RANKED))
            .collect(Collectors.toSet());
    return byMpwd.stream()
        .filter(score -> leading.contains(score) || !verdict(score.index()).isEmpty())
        .map(Ranking.Score::index)
        .toList();
  }

  private DomContent ranked(String name, ToDoubleFunction<Ranking.Score> score) {
    return table(
        tr(th("Dimension"), th(name), th("Verdict")),
        each(
            ranking.by(score).stream().limit(MOST_RANKED).toList(),
            entry ->
                tr(
                    td(a(notes.nameOf(entry.index())).withHref("#z" + entry.index())),
                    td(String.format(Locale.ROOT, "%.3f", score.applyAsDouble(entry))),
                    td(mark(entry.index())))));
  }

  private DomContent mark(int dimension) {
    Verdict.Mark mark = verdict(dimension).mark();
    return mark == Verdict.Mark.NONE
        ? span()
        : span(mark.toString()).withClasses("mark", mark.toString());
  }

  private DomContent removal(Progress progress) {
    List<Integer> marked = notes.shortcuts(ranking.label().name());
    if (marked.isEmpty()) {
      return p("No dimension is marked as a shortcut.");
    }
    Removal removal = Removal.of(ranking, marked, progress);
    List<Removal.Disagreement> all = removal.disagreements();
    Dataset dataset = space.dataset();
    return div(
        p(
            Findings.of(removal, ranking, notes)
                + (all.size() > MOST_DISAGREEMENTS
                    ? " These are the " + MOST_DISAGREEMENTS + " clearest."
                    : "")),
        div(each(
                all.stream().limit(MOST_DISAGREEMENTS).toList(),
                entry ->
                    div(
                        picture(dataset.picture(entry.item()), dataset.nameOf(entry.item())),
                        div(
                            div(dataset.nameOf(entry.item())),
                            div(Findings.of(entry)).withClass("muted")))))
            .withClass("items"));
  }

  private DomContent card(Evidence evidence) {
    Card card = evidence.card();
    int dimension = card.score().index();
    List<DomContent> traversals = new ArrayList<>();
    for (int row = 0; row < evidence.traversals().size(); row++) {
      traversals.add(strip(card.rows().get(row).name(), evidence.traversals().get(row)));
    }
    return section(
            h3(span(notes.nameOf(dimension) + " "), mark(dimension)),
            p(Findings.of(ranking, card.score())).withClass("muted"),
            p(verdict(dimension).note()).withClass("note"),
            div(
                    div(p("Class densities"), densities(card)),
                    div(p(evidence.traversalCaption())).with(traversals),
                    extremes("Real items with the lowest values", evidence.lowest()),
                    extremes("With the highest", evidence.highest()))
                .withClass("pair"))
        .withId("z" + dimension);
  }

  private static DomContent extremes(String caption, List<Picture> pictures) {
    return pictures.isEmpty()
        ? div()
        : div(p(caption), picture(Mosaic.wrapped(pictures, Card.EXTREMES_IN_A_ROW, 1), caption));
  }

  private static DomContent densities(Card card) {
    double peak =
        card.rows().stream()
            .flatMapToDouble(row -> Arrays.stream(row.density()))
            .max()
            .orElseThrow();
    double[] points = card.points();
    List<DomContent> lines = new ArrayList<>();
    List<DomContent> legend = new ArrayList<>();
    for (Card.Row row : card.rows()) {
      String colour =
          String.format(
              Locale.ROOT, "#%06x", Palette.category(lines.size(), card.rows().size()) & 0xFFFFFF);
      String outline =
          IntStream.range(0, points.length)
              .mapToObj(
                  i ->
                      String.format(
                          Locale.ROOT,
                          "%.1f,%.1f",
                          CHART_WIDTH * i / (points.length - 1.0),
                          (CHART_HEIGHT - 2) * (1 - row.density()[i] / peak) + 1))
              .collect(Collectors.joining(" "));
      lines.add(tag("polyline").attr("points", outline).attr("stroke", colour));
      legend.add(span(row.name()).withStyle("border-color:" + colour));
    }
    return div(
        tag("svg")
            .attr("viewBox", "0 0 " + CHART_WIDTH + " " + CHART_HEIGHT)
            .attr("role", "img")
            .attr("aria-label", "Class densities")
            .with(lines),
        div(span(Phrases.decimal(points[0])), span(Phrases.decimal(points[points.length - 1])))
            .withClasses("axis", "muted"),
        div().with(legend).withClass("legend"));
  }

  private static DomContent heat(HeatMaps maps) {
    return div(
        p(Findings.of(maps)),
        each(
            maps.byClass().entrySet(),
            entry ->
                section(
                    h3(entry.getKey()),
                    each(
                        entry.getValue(),
                        feature -> {
                          List<List<Picture>> halves =
                              Mosaic.rows(Overlay.row(feature), feature.examples().size());
                          return div(
                                  strip(Overlay.title(feature), halves.get(0)),
                                  strip("its heat", halves.get(1)))
                              .withClass("pair");
                        }))));
  }

  private static DomContent strip(String name, List<Picture> pictures) {
    return div(span(name), picture(Mosaic.of(List.of(pictures), 1), name)).withClass("strip");
  }

  private static DomContent picture(Picture picture, String description) {
    return img()
        .withSrc(
            "data:image/png;base64,"
                + Base64.getEncoder().encodeToString(PictureWriter.png(picture)))
        .withAlt(description);
  }
}
