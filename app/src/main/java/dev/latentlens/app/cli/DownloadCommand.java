package dev.latentlens.app.cli;

import dev.latentlens.download.Download;
import dev.latentlens.download.Downloader;
import java.nio.file.Path;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "download",
    description = "Fetch a public dataset and verify it. Run it again to resume.")
final class DownloadCommand extends Subcommand {
  @Parameters(
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private String name = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to put it. Default: the workspace's downloads.")
  private @Nullable Path out;

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Download.ALL.stream().map(Download::name).iterator();
    }
  }

  @Override
  int run(Terminal terminal) {
    Download download = Download.named(name).mirrored();
    Path folder = out == null ? workspace().downloads().resolve(download.name()) : out;
    Downloader.fetch(download, folder, terminal);
    terminal.result(folder);
    return 0;
  }
}
