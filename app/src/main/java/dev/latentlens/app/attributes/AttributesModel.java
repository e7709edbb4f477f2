package dev.latentlens.app.attributes;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Notices;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Samples;
import dev.latentlens.app.session.Space;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Picture;
import dev.latentlens.edit.Contrast;
import dev.latentlens.edit.Fade;
import dev.latentlens.edit.Subject;
import dev.latentlens.model.Attributes;
import dev.latentlens.model.Decoder;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.run.SavedDirection;
import dev.latentlens.run.SavedModel;
import dev.latentlens.tensor.Engine;
import dev.latentlens.training.fader.SwapScores;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** The open run's faders, and the pictures to try them on. */
final class AttributesModel {
  static final int GALLERY = 12;

  /** Random items to choose from, of the selection if there is one. */
  record Gallery(int[] items, List<Subject> subjects) {
    static final Gallery NONE = new Gallery(new int[0], List.of());
  }

  final RunSession session;
  final ObjectProperty<List<Fade>> fades = new SimpleObjectProperty<>(List.of());

  /** The fader that was last touched, which the grid sweeps. */
  final ObjectProperty<Optional<Fade>> active = new SimpleObjectProperty<>(Optional.empty());

  final ObjectProperty<Gallery> gallery = new SimpleObjectProperty<>(Gallery.NONE);
  final ObjectProperty<Optional<Picture>> original = new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<Optional<Picture>> reconstruction =
      new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<List<SwapScores>> scores = new SimpleObjectProperty<>(List.of());
  final Lane finding;

  private final ObservableValue<Boolean> showing;
  private final Lane sampling;
  private final Lane reconstructing;
  private final Lane scoring;
  private int shuffles;

  AttributesModel(RunSession session, Background background, ObservableValue<Boolean> showing) {
    this.session = session;
    this.showing = showing;
    sampling = background.lane("gallery");
    reconstructing = background.lane("reconstruction");
    scoring = background.lane("swap scores");
    finding = background.lane("direction");
    Parts.onChange(this::listFades, session.model(), session.notebook().notes());
    session
        .focus()
        .item()
        .addListener(
            (property, before, now) -> {
              if (!before.map(Focus.Item::name).equals(now.map(Focus.Item::name))) {
                aimAway();
              }
            });
    Parts.onChange(
        this::sample, session.model(), session.dataset(), session.selection().items(), showing);
    Parts.onChange(this::reconstruct, session.focus().item(), session.focus().sharp(), showing);
    Parts.onChange(this::readScores, session.model(), showing);
    Parts.onChange(finding::cancel, session.dataset());
    listFades();
    aimAway();
  }

  /** Returns the model if it can decode and the view is in front. */
  Optional<Model> decoder() {
    return session
        .modelAs(Model.class)
        .filter(model -> showing.getValue() && model.as(Decoder.class).isPresent());
  }

  private void listFades() {
    List<Fade> before = fades.get();
    List<Fade> now =
        session.model().get().stream()
            .flatMap(saved -> Fade.of(saved.model(), session.notebook().notes().get()).stream())
            .map(
                fade ->
                    before.stream()
                        .filter(old -> isSameAttribute(old, fade))
                        .findFirst()
                        .orElse(fade))
            .toList();
    if (!now.equals(before)) {
      fades.set(now);
      active.set(active.get().filter(now::contains).or(() -> now.stream().findFirst()));
    }
  }

  /** An attribute keeps the value that it was turned towards from one checkpoint to the next. */
  static boolean isSameAttribute(Fade first, Fade second) {
    return first instanceof Fade.OfAttribute attribute
        && second instanceof Fade.OfAttribute other
        && attribute.towards(other.target()).equals(other);
  }

  /** Tells whether a fader is turned towards the value that the picture has anyway. */
  boolean isIdle(Fade fade) {
    return fade instanceof Fade.OfAttribute many
        && !many.isBinary()
        && session
            .focus()
            .item()
            .get()
            .filter(item -> many.valueIn(item.recipe()) == many.target())
            .isPresent();
  }

  /** Gives a newly selected picture faders that lead somewhere. */
  private void aimAway() {
    for (Fade fade : fades.get()) {
      if (isIdle(fade) && fade instanceof Fade.OfAttribute many) {
        replace(many, many.towards((many.target() + 1) % many.attribute().size()));
      }
    }
  }

  private void replace(Fade old, Fade next) {
    fades.set(fades.get().stream().map(fade -> fade.equals(old) ? next : fade).toList());
    active.set(active.get().map(fade -> fade.equals(old) ? next : fade));
  }

  double amount(Fade fade) {
    Recipe now = session.focus().recipe().get();
    return fits(now) ? fade.read(now, session.focus().own()) : 0;
  }

  /** While another run opens, the faders and the recipe can belong to different models. */
  private boolean fits(Recipe recipe) {
    return session
        .model()
        .get()
        .filter(saved -> saved.model().latents() == recipe.code().length)
        .isPresent();
  }

  void set(Fade fade, double amount) {
    Focus focus = session.focus();
    active.set(Optional.of(fade));
    if (fits(focus.recipe().get())) {
      focus.setRecipe(fade.set(focus.recipe().get(), focus.own(), amount));
    }
  }

  void reset(Fade fade) {
    Recipe own = session.focus().own();
    set(fade, fade.read(own, own));
  }

  /** Turns an attribute of many values towards one of them, all the way. */
  void aim(Fade.OfAttribute fade, String value) {
    Fade aimed = fade.towards(fade.attribute().values().indexOf(value));
    replace(fade, aimed);
    set(aimed, 1);
  }

  void shuffle() {
    shuffles++;
    sample();
  }

  private void sample() {
    Model model = decoder().orElse(null);
    Dataset dataset = session.dataset().get().orElse(null);
    if (model == null || dataset == null) {
      sampling.cancel();
      gallery.set(Gallery.NONE);
      return;
    }
    int seed = shuffles;
    BitSet selected = session.selection().items().get();
    sampling.submit(
        job -> {
          Engine.useThreads(1);
          int[] items =
              selected.isEmpty()
                  ? Samples.of(dataset, GALLERY, seed)
                  : Samples.of(selected, GALLERY, seed);
          return new Gallery(
              items,
              Arrays.stream(items).mapToObj(item -> Subject.of(model, dataset, item)).toList());
        },
        gallery::set);
  }

  private void reconstruct() {
    Model model = decoder().orElse(null);
    Focus.Item item = session.focus().item().get().orElse(null);
    if (model == null || item == null) {
      reconstructing.cancel();
      original.set(Optional.empty());
      reconstruction.set(Optional.empty());
    } else {
      int side = session.focus().side(Focus.SCREEN_SIDE);
      reconstructing.submit(
          job ->
              List.of(
                  item.subject().source(model, side),
                  Pictures.decode(model, List.of(item.recipe())).get(0)),
          both -> {
            original.set(Optional.of(both.get(0)));
            reconstruction.set(Optional.of(both.get(1)));
          });
    }
  }

  private void readScores() {
    Optional<SavedModel> saved = session.model().get().filter(unused -> showing.getValue());
    scoring.submit(job -> saved.map(SwapScores::of).orElse(List.of()), scores::set);
  }

  /** Finds a direction in the codes that are there, and saves it with the run. */
  void find(
      Column column,
      String value,
      SavedDirection.Way way,
      String name,
      Consumer<String> onProblem) {
    Space space = session.space().get().orElseThrow();
    Attributes attributes = Attributes.of(session.model().get().orElseThrow().model());
    finding.submit(
        job ->
            Contrast.of(column, value)
                .direction(name, way, space.codes(), space.dataset().columns(), space.step(), job),
        direction -> {
          SavedDirection named = direction.namedApartFrom(attributes);
          session.notebook().update(notes -> notes.withDirection(named));
          active.set(Optional.of(new Fade.Along(named)));
        },
        failure -> onProblem.accept(Notices.explain(failure)));
  }
}
