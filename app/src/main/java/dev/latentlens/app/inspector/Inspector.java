package dev.latentlens.app.inspector;

import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.EditSwitch;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Look;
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
import dev.latentlens.model.PhotoEditor;
import dev.latentlens.run.ReconstructionErrors;
import dev.latentlens.viz.picture.PictureView;
import dev.latentlens.viz.picture.Viewport;
import dev.latentlens.viz.picture.ZoomView;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import javafx.beans.binding.Bindings;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.geometry.Insets;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** The selected item beside the decoding of the current code, with the item's path and columns. */
public final class Inspector extends VBox {
  private static final double PADDING = 12;
  private static final double ROOM_FOR_THE_REST = 240;

  private final RunSession session;
  private final ZoomView source = Parts.named("source", new ZoomView(168));
  private final PictureView second = Parts.named("second-view", new PictureView(168));
  private final ZoomView decoded = Parts.named("decoded", new ZoomView(168));
  private final DoubleProperty largest;
  private @Nullable Stage enlarged;
  private final Label name = Parts.named("item-name", Parts.styled(new Label(), "text-bold"));
  private final FlowPane facts = Parts.named("item-columns", new FlowPane(4, 4));

  /** Makes an inspector whose pictures grow with it up to a side of {@code largest}. */
  public Inspector(Library library, double largest) {
    this(library, largest, true);
  }

  private Inspector(Library library, double side, boolean enlarges) {
    super(6);
    largest = new SimpleDoubleProperty(side);
    session = library.session();
    SoundButton sound = new SoundButton(session, library.background(), library.notices());
    Focus focus = session.focus();
    setPadding(new Insets(10, PADDING, 8, PADDING));
    setMinHeight(USE_PREF_SIZE);
    source.setAccessibleText("Source picture. Plus and minus zoom, and the arrow keys pan.");
    Label size = Parts.named("source-size", Parts.styled(Parts.muted(""), "quality"));
    Label legend =
        Parts.styled(
            Parts.muted("The model saw the part inside the dashes. Scroll to zoom."), "quality");
    Button enlarge =
        Parts.named(
            "enlarge",
            Parts.tool(Icon.FIT, "Show larger, in a window of its own", () -> enlarge(library)));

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
                      : editsPhotograph()
                          ? (focus.edited().get() ? "Edited" : "Not edited yet")
                          : focus.edited().get() ? "Decoded" : "Reconstruction");
          decoded.viewport().unbindBidirectional(source.viewport());
          if (editsPhotograph()) {
            decoded.viewport().bindBidirectional(source.viewport());
          } else {
            decoded.viewport().set(Viewport.WHOLE);
          }
        };
    Parts.onChange(adapt, focus.sharp(), focus.edited(), focus.showsNearest(), session.model());
    adapt.run();
    name.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
    ScrollPane columns = Parts.scrolling(facts);
    columns.prefViewportHeightProperty().bind(Bindings.min(facts.heightProperty(), 72));
    columns.setMinHeight(USE_PREF_SIZE);
    second.setAccessibleText("Picture of the second view");
    Label otherTitle = Parts.heading("");
    Label title = Parts.heading("Source");
    HBox heading = Parts.row(6, Parts.rigid(title), size);
    heading.maxWidthProperty().bind(source.maxWidthProperty());
    VBox otherCamera = new VBox(5, otherTitle, second);
    HBox pictures =
        new HBox(PADDING, new VBox(5, heading, source), otherCamera, new VBox(5, caption, decoded));
    pictures.setMinWidth(0);
    getChildren()
        .addAll(
            pictures,
            legend,
            new EditSwitch(session),
            Parts.row(8, name, Parts.spacer(), redraw, sound, enlarge),
            columns,
            new NearestStrip(session, library.background()));
    Runnable fit =
        () -> {
          boolean paired = session.dataset().get().flatMap(Dataset::secondView).isPresent();
          int count = paired ? 3 : 2;
          double fitting =
              Math.max(
                  1,
                  Math.floor(
                      Math.min(largest.get(), (getWidth() - (count + 1) * PADDING) / count)));
          Parts.show(pictures, session.medium() != Dataset.Medium.NONE);
          Parts.show(otherCamera, paired);
          Parts.show(enlarge, enlarges && session.medium() != Dataset.Medium.NONE);
          String kind = Recording.isIn(session.columns()) ? "Camera " : "View ";
          title.setText(paired ? kind + 1 : "Source");
          // A picture from outside the data, or a scene that was drawn again, has no partner.
          boolean alone =
              focus.item().get().filter(item -> item.index() == Focus.OUTSIDE).isPresent();
          otherTitle.setText(alone ? "No " + kind.toLowerCase(Locale.ROOT) + 2 : kind + 2);
          if (getWidth() > 0) {
            source.setSide(fitting);
            second.setSide(fitting);
            decoded.setSide(fitting);
          }
        };
    Parts.onChange(fit, session.dataset(), focus.item(), widthProperty(), largest);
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
        focus.decoded(), picture -> decoded.show(picture.map(Pictures::pixels).orElse(null), null));
    Parts.watch(
        new SourcePicture(session, library.background()).shown,
        file -> {
          Optional<Rectangle2D> seen = file.flatMap(SourcePicture.Shown::seen);
          source.viewport().set(Viewport.WHOLE);
          source.show(file.map(SourcePicture.Shown::pixels).orElse(null), seen.orElse(null));
          size.setText(
              file.map(shown -> shown.pixels().width() + "×" + shown.pixels().height()).orElse(""));
          Parts.show(legend, seen.isPresent());
        });
    Parts.watch(focus.item(), this::describe);
    Parts.onChange(() -> describe(focus.item().get()), session.errors().column());
  }

  private boolean editsPhotograph() {
    return session.focus().sharp().get() && session.modelAs(PhotoEditor.class).isPresent();
  }

  /**
   * Opens a second inspector in a window of its own, which follows the sliders as this one does.
   */
  private void enlarge(Library library) {
    if (enlarged == null) {
      Inspector large = new Inspector(library, 600, false);
      Scene scene = Look.scene(new StackPane(large));
      large.largest.bind(scene.heightProperty().subtract(ROOM_FOR_THE_REST));
      enlarged = new Stage();
      enlarged.initOwner(getScene().getWindow());
      enlarged.setTitle("Inspector");
      enlarged.setScene(scene);
      enlarged.setWidth(0.7 * getScene().getWidth());
      enlarged.setHeight(0.35 * getScene().getWidth() + ROOM_FOR_THE_REST);
    }
    enlarged.show();
    enlarged.toFront();
  }

  private void describe(Optional<Focus.Item> item) {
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
