package dev.latentlens.app.session;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.imports.Imports;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.Progress;
import dev.latentlens.training.srl.ZooLog;
import dev.latentlens.training.sweep.SweepFolder;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** Decides where a path that was opened or dropped should go. It looks inside, but runs nothing. */
public final class Doors {
  /** The ways into the application. */
  public enum Door {
    RUN,
    SWEEP,
    IMPORT,
    /** A log folder of srl-zoo's whose recording is at hand, so that there is nothing to ask. */
    LOG,
    WIZARD
  }

  private Doors() {}

  public static boolean isScript(Path file) {
    return Set.of("pt", "pth", "ts", "torchscript").contains(SafeFiles.extension(file));
  }

  /** Tells whether a path is embeddings, or a log folder of srl-zoo's, which holds some. */
  public static boolean holdsCodes(Path path) {
    return ZooLog.isOne(path) || CodeFiles.holdsCodes(path);
  }

  /** Reads either. A log folder's states come with their recording's columns, if that is found. */
  public static CodeTable readCodes(Workspace workspace, DataSpec source, Progress progress) {
    if (ZooLog.isOne(Path.of(source.source()))) {
      ZooLog log = new ZooLog(Path.of(source.source()));
      return log.table(log.frames(Optional.empty(), new Datasets(workspace), progress), progress);
    }
    return CodeFiles.read(source, progress);
  }

  /** Makes a run of either. */
  public static RunFolder importCodes(
      Workspace workspace, DataSpec codes, Optional<String> data, Path out, Progress progress) {
    if (ZooLog.isOne(Path.of(codes.source()))) {
      ZooLog log = new ZooLog(Path.of(codes.source()));
      return log.importTo(out, data.map(log::dataAt), workspace, progress);
    }
    return new Imports(workspace).codes(codes, data.map(DataSpec::new).orElse(null), out, progress);
  }

  public static Door of(Path path) {
    if (RunFolder.isRun(path)) {
      return Door.RUN;
    } else if (SweepFolder.isOne(path)) {
      return Door.SWEEP;
    } else if (ZooLog.isOne(path) && new ZooLog(path).data().isPresent()) {
      return Door.LOG;
    }
    return isScript(path) || holdsCodes(path) ? Door.IMPORT : Door.WIZARD;
  }
}
