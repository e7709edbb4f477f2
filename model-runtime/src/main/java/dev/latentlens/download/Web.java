package dev.latentlens.download;

import dev.latentlens.setting.Domain;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Opens connections as the user's environment says: through its proxy, trusting its authorities.
 */
final class Web {
  private static final int MAX_REDIRECTS = 5;
  private static final int TIMEOUT_MILLIS = 30_000;

  static {
    System.getProperties().putIfAbsent("java.net.useSystemProxies", "true");
    // By default the JDK never sends a password to a proxy that tunnels https.
    System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
  }

  private final Map<String, String> environment;
  private final int timeoutMillis;

  Web(Map<String, String> environment) {
    this(environment, "");
  }

  /** Takes the time to wait, in seconds, from a variable if that is set. */
  Web(Map<String, String> environment, String timeoutVariable) {
    this.environment = environment;
    timeoutMillis =
        first(environment, timeoutVariable)
            .flatMap(new Domain.Decimals(0.001, Double.MAX_VALUE)::parse)
            .map(seconds -> (int) (1000 * seconds))
            .orElse(TIMEOUT_MILLIS);
  }

  /** Returns the value of the first of some variables that has one. */
  static Optional<String> first(Map<String, String> environment, String... names) {
    return Stream.of(names)
        .map(name -> environment.getOrDefault(name, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  /** Asks for a file from a byte on. */
  HttpURLConnection get(URI address, long from) throws IOException {
    return follow(address, "GET", from, next -> true);
  }

  /** Asks about a file, and follows redirects only until an answer has what is wanted. */
  HttpURLConnection head(URI address, Predicate<HttpURLConnection> enough) throws IOException {
    return follow(address, "HEAD", 0, enough.negate());
  }

  /** Follows redirects by hand, since the JDK will not follow one from http to https. */
  private HttpURLConnection follow(
      URI first, String method, long from, Predicate<HttpURLConnection> goesOn) throws IOException {
    URI address = first;
    for (int hop = 0;
        hop <= MAX_REDIRECTS
            && String.valueOf(address.getScheme()).matches("https?")
            && address.getHost() != null;
        hop++) {
      HttpURLConnection connection = open(address);
      connection.setRequestMethod(method);
      if (from > 0) {
        connection.setRequestProperty("Range", "bytes=" + from + "-");
      }
      String next =
          connection.getResponseCode() / 100 == 3 ? connection.getHeaderField("Location") : null;
      if (next == null || !goesOn.test(connection)) {
        return connection;
      }
      connection.disconnect();
      try {
        address = address.resolve(next);
      } catch (IllegalArgumentException e) {
        throw new IOException("the server redirects to something that is not an address", e);
      }
    }
    throw new IOException("the server redirects too often, or away from the web");
  }

  private HttpURLConnection open(URI address) throws IOException {
    URI proxy = proxyFor(address).orElse(null);
    HttpURLConnection connection =
        (HttpURLConnection)
            (proxy == null
                ? address.toURL().openConnection()
                : address.toURL().openConnection(through(proxy)));
    if (proxy != null && proxy.getUserInfo() != null) {
      connection.setAuthenticator(signingIn(proxy.getUserInfo()));
    }
    Optional<String> authorities = first(environment, "SSL_CERT_FILE", "REQUESTS_CA_BUNDLE");
    if (connection instanceof HttpsURLConnection secure && authorities.isPresent()) {
      secure.setSSLSocketFactory(trusting(Path.of(authorities.get())));
    }
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(Math.min(timeoutMillis, TIMEOUT_MILLIS));
    connection.setReadTimeout(timeoutMillis);
    connection.setRequestProperty("Accept-Encoding", "identity");
    return connection;
  }

  /** Reads the variables as curl does. Without them, Java's and the system's settings hold. */
  Optional<URI> proxyFor(URI address) {
    String host = address.getHost().toLowerCase(Locale.ROOT);
    boolean exempt =
        first(environment, "no_proxy", "NO_PROXY").stream()
            .flatMap(Pattern.compile("[,\\s]+")::splitAsStream)
            .map(entry -> entry.toLowerCase(Locale.ROOT).replaceFirst("^\\*?\\.", ""))
            .anyMatch(
                entry ->
                    entry.equals("*")
                        || host.equals(entry)
                        || host.endsWith("." + entry)
                        || entry.equals(host + ":" + address.getPort()));
    String variable = address.getScheme() + "_proxy";
    return first(environment, variable, variable.toUpperCase(Locale.ROOT), "all_proxy", "ALL_PROXY")
        .filter(text -> !exempt)
        .map(text -> proxyAt(text, variable.toUpperCase(Locale.ROOT)));
  }

  private static URI proxyAt(String text, String variable) {
    try {
      return new URI(text.contains("://") ? text : "http://" + text).parseServerAuthority();
    } catch (URISyntaxException e) {
      // The text may hold a password, and so stays out of the message.
      throw new BadInputException(variable + " is not an address such as http://proxy:3128");
    }
  }

  private static Proxy through(URI proxy) {
    boolean socks = proxy.getScheme().startsWith("socks");
    return new Proxy(
        socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP,
        new InetSocketAddress(
            proxy.getHost(), proxy.getPort() > 0 ? proxy.getPort() : socks ? 1080 : 80));
  }

  private static Authenticator signingIn(String userAndPassword) {
    String[] parts = userAndPassword.split(":", 2);
    return new Authenticator() {
      @Override
      protected @Nullable PasswordAuthentication getPasswordAuthentication() {
        return getRequestorType() == RequestorType.PROXY
            ? new PasswordAuthentication(parts[0], (parts.length > 1 ? parts[1] : "").toCharArray())
            : null;
      }
    };
  }

  /** A proxy that inspects traffic signs with its own certificate, which such a file holds. */
  private static SSLSocketFactory trusting(Path bundle) {
    try (InputStream in = Files.newInputStream(bundle)) {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate certificate :
          CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("authority" + store.size(), certificate);
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context.getSocketFactory();
    } catch (IOException | GeneralSecurityException e) {
      throw new BadInputException(
          bundle
              + ", which SSL_CERT_FILE or REQUESTS_CA_BUNDLE names: "
              + BadInputException.reason(e),
          e);
    }
  }

  /** Words a failure to connect or to read. */
  static String reason(IOException failure) {
    return failure instanceof UnknownHostException
        ? "cannot find " + failure.getMessage()
        : BadInputException.reason(failure);
  }
}
