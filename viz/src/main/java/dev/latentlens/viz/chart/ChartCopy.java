package dev.latentlens.viz.chart;

import dev.latentlens.viz.picture.Pixels;
import dev.latentlens.viz.style.PlotTheme;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * A chart as it was at one moment, to be written out on any thread.
 *
 * @param table its numbers under a header row, as strings and doubles
 */
public record ChartCopy(JFreeChart chart, int width, int height, List<List<Object>> table) {
  public Pixels pixels(int magnification) {
    BufferedImage image =
        chart.createBufferedImage(
            magnification * width, magnification * height, width, height, null);
    return new Pixels(
        image.getWidth(),
        image.getHeight(),
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()));
  }

  public void writeSvg(OutputStream out) throws IOException {
    try {
      SVGGraphics2D pen =
          new SVGGraphics2D(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      pen.setSVGCanvasSize(new java.awt.Dimension(width, height));
      chart.draw(pen, new java.awt.Rectangle(width, height));

      Element root = pen.getRoot();
      NodeList texts = root.getElementsByTagName("text");
      for (int i = 0; i < texts.getLength(); i++) {
        ((Element) texts.item(i)).setAttribute("font-family", PlotTheme.FONT + ", sans-serif");
      }
      // Written without the usual DOCTYPE, whose address some readers would try to fetch.
      Transformer serialiser = TransformerFactory.newDefaultInstance().newTransformer();
      serialiser.transform(new DOMSource(root), new StreamResult(out));
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IOException(e);
    }
  }
}
