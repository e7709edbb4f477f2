package dev.latentlens.app.window;

import dev.latentlens.app.controls.Choosers;
import dev.latentlens.app.controls.Questions;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunEntry;
import dev.latentlens.app.session.RunNames;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.imports.Imports;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.training.srl.ZooFiles;
import dev.latentlens.unmixing.UnmixingFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import javafx.scene.Node;

/** What the menus do to the open run as a whole. */
record RunActions(Library library, Node near) {
  private Optional<RunEntry> open() {
    return library.session().entry().get();
  }

  /** A run that is being trained is in its worker's hands. */
  private Optional<RunFolder> idle(String verb) {
    open()
        .filter(RunEntry::isBusy)
        .ifPresent(
            run ->
                library
                    .notices()
                    .add("Stop " + run.folder().name() + " before you " + verb + " it."));
    return open().filter(run -> !run.isBusy()).map(RunEntry::folder);
  }

  void rename() {
    idle("rename")
        .ifPresent(
            run ->
                Questions.text(
                        near,
                        "Rename",
                        "New name for " + run.name(),
                        run.name(),
                        name ->
                            name.strip().equals(run.name())
                                ? Optional.of("")
                                : RunNames.problem(run.path()::resolveSibling, name))
                    .ifPresent(name -> library.rename(run, name)));
  }

  void delete() {
    idle("delete")
        .filter(
            run ->
                Questions.confirm(
                    near,
                    "Delete " + run.name() + "?",
                    "Its weights, log and notes in "
                        + run.path()
                        + " are deleted for good. The data is not touched.",
                    "Delete"))
        .ifPresent(library::delete);
  }

  void openPicture() {
    Choosers.file(near, "Open a picture").ifPresent(library.session().focus()::open);
  }

  void exportCodes(String extension) {
    open()
        .flatMap(run -> Choosers.save(near, run.folder().name() + "-codes", extension))
        .ifPresent(file -> export(file, table -> table.write(file, "z")));
  }

  void exportForProjector() {
    open()
        .flatMap(
            run ->
                Choosers.folder(near, "Where should the Projector's folder go?")
                    .map(
                        parent ->
                            SafeFiles.free(parent.resolve(run.folder().name() + "-projector"), "")))
        .ifPresent(folder -> export(folder, table -> table.writeProjector(folder)));
  }

  void exportForZoo() {
    RunSession session = library.session();
    Dataset dataset = session.dataset().get().orElseThrow();
    SavedModel shown = session.model().get().orElseThrow();
    Choosers.folder(near, "Where should the folder of files go?")
        .map(parent -> SafeFiles.free(parent.resolve(shown.run().name() + "-srl-zoo"), ""))
        .ifPresent(
            target ->
                library
                    .exports()
                    .write(
                        target,
                        shown,
                        (saved, job) ->
                            SafeFiles.createFolder(
                                target, folder -> ZooFiles.write(saved, dataset, folder, job))));
  }

  void exportUnmixing(String extension) {
    Dataset dataset = library.session().dataset().get().orElseThrow();
    SavedModel shown = library.session().model().get().orElseThrow();
    Choosers.save(near, shown.run().name(), extension)
        .ifPresent(
            file ->
                library
                    .exports()
                    .write(
                        file,
                        shown,
                        (saved, job) -> UnmixingFiles.write(file, saved, dataset, job)));
  }

  /** Adds the baseline of the true states to the runs, to be scored beside the others. */
  void importTrueStates() {
    DataSpec data = library.session().dataset().get().orElseThrow().origin().spec();
    Workspace workspace = library.workspace();
    Path out = workspace.runs().resolve(RunNames.free(workspace, data.source(), "true-states"));
    library
        .exports()
        .make(
            "The run of the true states",
            job -> new Imports(workspace).trueStates(data, out, job),
            library::open);
  }

  private interface TableWriting {
    void write(CodeTable table) throws IOException;
  }

  /** Writes the codes of every item, encoding those that the plot has not got to. */
  private void export(Path target, TableWriting writing) {
    RunSession session = library.session();
    Dataset dataset = session.dataset().get().orElseThrow();
    library
        .exports()
        .write(
            target,
            session.model().get().orElseThrow(),
            (saved, job) ->
                writing.write(
                    UnmixingFiles.table(
                        saved.model(), dataset, saved.codes(dataset, job).values())));
  }
}
