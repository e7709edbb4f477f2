package dev.latentlens.download;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * A published hash in hexadecimal. Its length tells an MD5, a git blob's SHA-1 and a SHA-256 apart.
 */
record Checksum(String hex) {
  static boolean isOne(String text) {
    return text.matches("[0-9a-f]{32}|[0-9a-f]{40}|[0-9a-f]{64}");
  }

  boolean matches(Path file) throws IOException {
    MessageDigest digest =
        switch (hex.length()) {
          case 32 -> DigestUtils.getMd5Digest();
          case 40 ->
              DigestUtils.updateDigest(
                  DigestUtils.getSha1Digest(), "blob " + Files.size(file) + "\0");
          default -> DigestUtils.getSha256Digest();
        };
    return HexFormat.of().formatHex(DigestUtils.digest(digest, file)).equals(hex);
  }
}
