package dev.latentlens.app.cli;

import dev.latentlens.download.Download;
import dev.latentlens.download.Downloader;
import dev.latentlens.download.Hub;
import dev.latentlens.download.HubCache;
import dev.latentlens.download.HubModel;
import dev.latentlens.download.HubUnavailableException;
import dev.latentlens.task.BadInputException;
import java.nio.file.Path;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "download",
    description =
        "Fetch a public dataset or a pretrained model, and verify it. Run it again to resume.")
final class DownloadCommand extends Subcommand {
  @Parameters(
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description =
          "One of ${COMPLETION-CANDIDATES}, or a model on huggingface.co such as facebook/dinov2-small.")
  private String name = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to put a dataset. Default: the workspace's downloads.")
  private @Nullable Path out;

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Download.ALL.stream().map(Download::name).iterator();
    }
  }

  @Override
  int run(Terminal terminal) {
    HubModel model = HubModel.parse(name).orElse(null);
    if (model != null) {
      terminal.result(fetch(model, terminal).folder());
      return 0;
    }
    Download download = Download.named(name).mirrored();
    Path folder = out == null ? workspace().downloads().resolve(download.name()) : out;
    terminal.note(
        "Fetching " + download.title() + " from " + download.base().getHost() + " into " + folder);
    terminal.result(Downloader.fetch(download, folder, terminal));
    return 0;
  }

  private HubCache.Revision fetch(HubModel model, Terminal terminal) {
    if (out != null) {
      throw new BadInputException(
          "--out is for datasets; a model goes into the cache that HF_HUB_CACHE names");
    }
    Hub hub = Hub.standard();
    try {
      return hub.download(model, terminal);
    } catch (HubUnavailableException e) {
      HubCache.Revision cached = hub.cache().find(model).orElseThrow(() -> e);
      terminal.warn(BadInputException.reason(e));
      return cached;
    }
  }
}
