package dev.latentlens.app.attributes;

import dev.latentlens.app.controls.Choosers;
import dev.latentlens.app.controls.EditSwitch;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Pages;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.examples.Examples;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.edit.Subject;
import dev.latentlens.model.Decoder;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.run.RunFolder;
import dev.latentlens.viz.picture.PictureStrip;
import dev.latentlens.viz.picture.PictureView;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** A picture, its reconstruction and the result of the faders, above a grid or a blend. */
public final class AttributesView extends StackPane {

  private static final double GAP = 14;

  private final RunSession session;
  private final AttributesModel model;

  /**
   * Builds the view.
   *
   * @param colourBy shows the scatter, coloured by a column
   */
  public AttributesView(
      Library library, ObservableValue<Boolean> showing, Consumer<String> colourBy) {
    session = library.session();
    model = new AttributesModel(session, library.background(), showing);
    VBox main =
        Parts.styled(
            new VBox(
                10, gallery(), pictures(), new EditSwitch(session), Parts.growing(tools(library))),
            "page");
    main.setMinWidth(0);
    VBox side =
        Parts.styled(
            new VBox(
                Parts.growing(
                    new FaderPanel(
                        model,
                        colourBy,
                        () ->
                            library.open(
                                new RunFolder(
                                    Examples.home(library.workspace(), Examples.FADER))))),
                new DirectionForm(model)),
            "side-column");
    Placeholder unable = Parts.named("no-attributes", new Placeholder());
    getChildren().addAll(new HBox(Parts.growing(main), side), unable);
    Parts.watch(
        session.model(),
        saved ->
            unable.say(
                saved.isEmpty()
                    ? "Loading the model…"
                    : saved.get().model().as(Decoder.class).isEmpty()
                        ? "This model has no decoder"
                        : "",
                saved.isEmpty()
                    ? ""
                    : session.modelAs(FrozenEncoder.class).isPresent()
                        ? "Its decoder trains once the map is there. For a run of the map alone, choose Train longer in the Training view."
                        : "Attributes are shown by decoding a changed code. Train a Fader Network or a VAE, or import a decoder."));
  }

  private Node gallery() {
    PictureStrip strip = Parts.named("gallery", new PictureStrip(40, 3));
    strip.setMinSize(0, 40);
    strip.setOnPick(index -> session.focus().select(model.gallery.get().items()[index]));
    Parts.watch(
        model.gallery,
        gallery ->
            strip.show(
                gallery.subjects().stream().map(Subject::source).map(Pictures::pixels).toList()));
    Parts.onChange(
        () -> strip.highlight(index -> !session.selection().isEmpty()),
        model.gallery,
        session.selection().items());
    Parts.onChange(
        () ->
            strip.setSide(
                Math.floor(
                    Math.max(16, Math.min(56, strip.getWidth() / AttributesModel.GALLERY - 3)))),
        strip.widthProperty());
    strip.setPrefWidth(0);
    Button open =
        Parts.button(
            Icon.FILE,
            "Your picture…",
            () -> Choosers.file(this, "Open a picture").ifPresent(session.focus()::open));
    Parts.tip(open, "Or drop a picture anywhere in this view");
    return Parts.row(
        8,
        Parts.growing(strip),
        Parts.named("shuffle", Parts.tool(Icon.SHUFFLE, "Other pictures", model::shuffle)),
        open);
  }

  private Node pictures() {
    PictureView original = Parts.named("original", new PictureView(180));
    PictureView reconstruction = Parts.named("reconstruction", new PictureView(180));
    PictureView result = Parts.named("result", new PictureView(180));
    Label name = Parts.named("original-name", Parts.muted(""));
    HBox row =
        new HBox(
            GAP,
            captioned("Original", original, name),
            captioned("Reconstruction", reconstruction),
            captioned("Result", result));
    row.setMinWidth(0);
    Parts.onChange(
        () -> {
          double side =
              Math.floor(Math.max(64, Math.min(0.3 * getHeight(), (row.getWidth() - 2 * GAP) / 3)));
          List.of(original, reconstruction, result).forEach(view -> view.setSide(side));
          name.setMaxWidth(side - 60);
        },
        row.widthProperty(),
        heightProperty());
    Parts.watch(
        session.focus().item(), item -> name.setText(item.map(Focus.Item::name).orElse("")));
    Parts.watch(
        model.original, picture -> original.show(picture.map(Pictures::pixels).orElse(null)));
    Parts.watch(
        model.reconstruction,
        picture -> reconstruction.show(picture.map(Pictures::pixels).orElse(null)));
    Parts.watch(
        session.focus().decoded(),
        picture -> result.show(picture.map(Pictures::pixels).orElse(null)));
    return row;
  }

  private static Node captioned(String title, PictureView view, Node... details) {
    view.setAccessibleText(title);
    HBox caption = Parts.row(8, Parts.rigid(Parts.heading(title)));
    caption.getChildren().addAll(details);
    return new VBox(5, caption, view);
  }

  private Node tools(Library library) {
    BlendPane blends = new BlendPane(model, library.background());
    Pages holder =
        new Pages()
            .add("Grid", front -> new SweepPane(model, library))
            .add("Between two", front -> blends.between())
            .add("Analogy", front -> blends.analogy());
    return new VBox(8, holder.buttons(), Parts.growing(holder));
  }
}
