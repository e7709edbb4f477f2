package dev.latentlens.app;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes TorchScript files with no weights, whose results can be worked out by hand. */
public final class Scripts {
  /** Takes 16×16 colour pictures only, and gives each channel's mean. */
  public static final String MEANS = "torch.mean(torch.view(x, [torch.size(x, 0), 3, 256]), [2])";

  /** Gives a flat 16×16 picture of the colour that the code names. */
  public static final String FLAT =
      "torch.expand(torch.view(x, [torch.size(x, 0), 3, 1, 1]), [-1, 3, 16, 16]) * 1.";

  private Scripts() {}

  public static Path write(Path file, String result) throws IOException {
    String code =
        """
        class M(Module):
          __parameters__ = []
          __buffers__ = []
          training : bool
          def forward(self: __torch__.M, x: Tensor):
            assert not self.training
            return %s
        """
            .formatted(result);
    Map<String, String> members =
        Map.of(
            "version",
            "3\n",
            "code/__torch__.py",
            code,
            "constants.pkl",
            "\u0080\2).",
            "data.pkl",
            "\u0080\2c__torch__\nM\n)\u0081}(X\b\0\0\0training\u0088ub.");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> member : members.entrySet()) {
        zip.putNextEntry(new ZipEntry("m/" + member.getKey()));
        zip.write(member.getValue().getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    return file;
  }
}
