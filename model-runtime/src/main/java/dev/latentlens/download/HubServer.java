package dev.latentlens.download;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Speaks the hub's resolve protocol. It sends no token, so it reaches public models only. */
final class HubServer {
  private static final int TRIES = 5;
  private static final int MAX_CARD_BYTES = 1 << 16;
  private static final Pattern LICENCE = Pattern.compile("(?m)^license:\\s*[\"']?([\\w.+-]{1,40})");

  /** One file at one commit. */
  record Remote(String file, String commit, Checksum checksum, long bytes) {}

  private final String endpoint;
  private final Web asking;
  private final Web fetching;
  private final Duration pause;

  HubServer(Map<String, String> environment, Duration pause) {
    this.pause = pause;
    endpoint =
        Web.first(environment, "HF_ENDPOINT")
            .orElse("https://huggingface.co")
            .replaceFirst("/+$", "");
    asking = new Web(environment, "HF_HUB_ETAG_TIMEOUT");
    fetching = new Web(environment, "HF_HUB_DOWNLOAD_TIMEOUT");
  }

  String endpoint() {
    return endpoint;
  }

  private URI address(HubModel model, String revision, String file) {
    if (!endpoint.matches(Download.ADDRESS)) {
      throw new BadInputException(
          "HF_ENDPOINT must be an http or https address, not \"" + endpoint + "\"");
    }
    return URI.create(endpoint + "/" + model.name() + "/resolve/" + revision + "/" + file);
  }

  /** Asks about a file, which the model may not have. */
  Optional<Remote> describe(HubModel model, String revision, String file, Progress progress)
      throws IOException {
    for (int attempt = 1; ; attempt++) {
      progress.report("Asking for " + model.name(), 0, 0);
      HttpURLConnection answer =
          asking.head(
              address(model, revision, file),
              found -> found.getHeaderField("X-Repo-Commit") != null && !tagOf(found).isEmpty());
      try {
        int status = answer.getResponseCode();
        if (status < 400) {
          return Optional.of(remote(model, file, answer));
        } else if (status == 404) {
          return Optional.empty();
        } else if (status == 401 || status == 403) {
          throw new BadInputException(
              model
                  + ("GatedRepo".equals(answer.getHeaderField("X-Error-Code"))
                      ? ": its owner asks you to sign in; download it with Hugging Face's own client, whose cache is used here"
                      : ": no such folder here, and no such public model at " + endpoint));
        } else if (attempt == TRIES || (status != 429 && status < 500)) {
          throw new IOException("the server answered " + status);
        }
      } finally {
        answer.disconnect();
      }
      LockSupport.parkNanos(pause.toNanos());
    }
  }

  private static String tagOf(HttpURLConnection answer) {
    return Stream.of("X-Linked-Etag", "ETag")
        .map(answer::getHeaderField)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("")
        .replaceAll("^W/|\"", "");
  }

  /** Both names become paths, so nothing but hexadecimal is taken. */
  private Remote remote(HubModel model, String file, HttpURLConnection answer) {
    String commit = String.valueOf(answer.getHeaderField("X-Repo-Commit"));
    String tag = tagOf(answer);
    if (!commit.matches("[0-9a-f]{40}") || !Checksum.isOne(tag)) {
      throw new BadInputException(
          model
              + ": "
              + endpoint
              + " gives no commit and hash for "
              + file
              + ", so it cannot be verified");
    }
    return new Remote(
        file,
        commit,
        new Checksum(tag),
        answer.getHeaderFieldLong("X-Linked-Size", answer.getContentLengthLong()));
  }

  /** Fetches and verifies a file, going on after a cut from what has arrived. */
  void fetch(HubModel model, Remote remote, Path target, Progress progress) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        Downloader.fetch(
            fetching,
            address(model, remote.commit(), remote.file()),
            target,
            remote.checksum(),
            progress);
        return;
      } catch (IOException e) {
        if (attempt == TRIES) {
          throw e;
        }
        LockSupport.parkNanos(pause.toNanos());
      }
    }
  }

  /** Reads the licence off the model's card. */
  String licence(HubModel model, String commit) throws IOException {
    HttpURLConnection answer = fetching.get(address(model, commit, "README.md"), 0);
    try {
      Matcher stated =
          LICENCE.matcher(
              answer.getResponseCode() == HttpURLConnection.HTTP_OK
                  ? new String(answer.getInputStream().readNBytes(MAX_CARD_BYTES), UTF_8)
                  : "");
      return stated.find() ? stated.group(1) : "not stated";
    } finally {
      answer.disconnect();
    }
  }
}
