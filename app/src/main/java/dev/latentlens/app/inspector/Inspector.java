package dev.latentlens.app.inspector;

import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Recording;
import dev.latentlens.model.Generator;
import dev.latentlens.model.Model;
import dev.latentlens.run.ReconstructionErrors;
import dev.latentlens.viz.picture.PictureView;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import javafx.beans.binding.Bindings;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The selected item beside the decoding of the current code, with the item's path and columns. */
public final class Inspector extends VBox {
  private static final double PADDING = 12;

  private final RunSession session;
  private final PictureView source = Parts.named("source", new PictureView(168));
  private final PictureView second = Parts.named("second-view", new PictureView(168));
  private final PictureView decoded = Parts.named("decoded", new PictureView(168));
  private final Label name = Parts.named("item-name", Parts.styled(new Label(), "text-bold"));
  private final FlowPane facts = Parts.named("item-columns", new FlowPane(4, 4));

  /** Makes an inspector whose pictures grow with it up to a side of {@code largest}. */
  public Inspector(Library library, double largest) {
    super(6);
    session = library.session();
    SoundButton sound = new SoundButton(session, library.background(), library.notices());
    Focus focus = session.focus();
    setPadding(new Insets(10, PADDING, 8, PADDING));
    setMinHeight(USE_PREF_SIZE);
    source.setAccessibleText("Source picture");
    decoded.setAccessibleText("Decoded picture");
    Label caption = Parts.heading("Reconstruction");
    SplittableRandom random = new SplittableRandom();
    Button redraw =
        Parts.named(
            "redraw-noise",
            Parts.styled(
                Parts.button(
                    Icon.SHUFFLE,
                    "Redraw the noise",
                    () ->
                        session
                            .model()
                            .get()
                            .ifPresent(
                                saved ->
                                    focus.setRecipe(
                                        focus.recipe().get().withNoise(saved.model(), random)))),
                "small"));
    Runnable adapt =
        () -> {
          Optional<Model> model = session.modelAs(Model.class);

          Optional<Generator> generator = model.flatMap(shown -> shown.as(Generator.class));
          Parts.show(redraw, generator.filter(found -> found.noise() > 0).isPresent());
          caption.setText(
              focus.showsNearest().get()
                  ? "Nearest item"
                  : generator.isPresent()
                      ? "Generated"
                      : focus.edited().get() ? "Decoded" : "Reconstruction");
        };
    Parts.onChange(adapt, focus.edited(), focus.showsNearest(), session.model());
    adapt.run();
    name.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
    ScrollPane columns = Parts.scrolling(facts);
    columns.prefViewportHeightProperty().bind(Bindings.min(facts.heightProperty(), 72));
    columns.setMinHeight(USE_PREF_SIZE);
    second.setAccessibleText("Picture of the second view");
    Label otherTitle = Parts.heading("");
    Label title = Parts.heading("Source");
    VBox otherCamera = new VBox(5, otherTitle, second);
    HBox pictures =
        new HBox(PADDING, new VBox(5, title, source), otherCamera, new VBox(5, caption, decoded));
    pictures.setMinWidth(0);
    getChildren().addAll(pictures, Parts.row(8, name, Parts.spacer(), redraw, sound), columns);
    Runnable fit =
        () -> {
          boolean paired = session.dataset().get().flatMap(Dataset::secondView).isPresent();
          int count = paired ? 3 : 2;
          double side =
              Math.max(
                  1, Math.floor(Math.min(largest, (getWidth() - (count + 1) * PADDING) / count)));
          Parts.show(pictures, session.medium() != Dataset.Medium.NONE);
          Parts.show(otherCamera, paired);
          String kind = Recording.isIn(session.columns()) ? "Camera " : "View ";
          title.setText(paired ? kind + 1 : "Source");
          // A picture from outside the data, or a scene that was drawn again, has no partner.
          boolean alone =
              focus.item().get().filter(item -> item.index() == Focus.OUTSIDE).isPresent();
          otherTitle.setText(alone ? "No " + kind.toLowerCase(Locale.ROOT) + 2 : kind + 2);
          if (getWidth() > 0) {
            List.of(source, second, decoded).forEach(view -> view.setSide(side));
          }
        };
    Parts.onChange(fit, session.dataset(), focus.item(), widthProperty());
    fit.run();
    Lane lane = library.background().lane("second view");
    Parts.watch(
        focus.item(),
        item -> {
          Optional<Dataset> view = session.dataset().get().flatMap(Dataset::secondView);
          int index = item.map(Focus.Item::index).orElse(Focus.OUTSIDE);
          if (view.isPresent() && index != Focus.OUTSIDE) {
            lane.follow(job -> Pictures.pixels(view.get().picture(index)), second::show);
          } else {
            lane.cancel();
            second.show(null);
          }
        });
    Parts.watch(
        focus.decoded(), picture -> decoded.show(picture.map(Pictures::pixels).orElse(null)));
    Parts.watch(focus.item(), this::describe);
    Parts.onChange(() -> describe(focus.item().get()), session.errors().column());
  }

  private void describe(Optional<Focus.Item> item) {
    source.show(item.map(selected -> Pictures.pixels(selected.source())).orElse(null));
    facts.getChildren().clear();
    name.setText(item.map(Focus.Item::name).orElse(""));
    Parts.tip(name, "");
    item.map(Focus.Item::index)
        .filter(index -> index != Focus.OUTSIDE)
        .ifPresent(
            index ->
                session
                    .dataset()
                    .get()
                    .ifPresent(
                        dataset -> {
                          Parts.tip(
                              name,
                              dataset.nameOf(index) + " in " + dataset.origin().spec().source());
                          for (Column column : session.columns()) {
                            boolean unmeasured =
                                column.name().equals(ReconstructionErrors.NAME)
                                    && Double.isNaN(column.value(index));
                            if (!column.name().equals(Column.PATH) && !unmeasured) {

                              facts
                                  .getChildren()
                                  .add(Parts.fact(column.name(), Phrases.value(column, index)));
                            }
                          }
                        }));
  }
}
