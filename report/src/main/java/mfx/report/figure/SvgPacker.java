package mfx.report.figure;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import mfx.text.Numbers;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/**
 * Rewrites the SVG library's output about ten times smaller: it gives every segment of a line its
 * own element, and every number 15 digits.
 */
final class SvgPacker {
  private static final Pattern LONG_NUMBER = Pattern.compile("-?\\d+\\.\\d{3,}(E-?\\d+)?");

  private final StringBuilder out = new StringBuilder();

  /** Where the path that is being extended ends, and what it looks like; empty if there is none. */
  private String pen = "";

  private String penStyle = "";

  private SvgPacker() {}

  static String pack(byte[] svg, String description) throws IOException {
    SvgPacker packer = new SvgPacker();
    packer.out.append(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
            + " role=\"img\" style=\"image-rendering:pixelated\" width=\""
            + Figure.WIDTH
            + "\" height=\""
            + Figure.HEIGHT
            + "\" viewBox=\"0 0 "
            + Figure.WIDTH
            + " "
            + Figure.HEIGHT
            + "\"><desc>"
            + Markup.escape(description)
            + "</desc>");
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      packer.children(
          factory.newDocumentBuilder().parse(new ByteArrayInputStream(svg)).getDocumentElement());
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException("the SVG is malformed", e);
    }
    return packer.out.append("</svg>").toString();
  }

  private void children(Node parent) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element element) {
        element(element);
      } else if (parent.getNodeName().equals("text")) {
        out.append(Markup.escape(node.getTextContent()));
      }
    }
  }

  private void element(Element element) {
    String name = element.getTagName();
    // Nothing is drawn outside its plot, so the clips, whose ids would clash within a page, can go.
    if (name.equals("defs") || (name.equals("g") && !element.hasAttribute("transform"))) {
      if (name.equals("g")) {
        children(element);
      }
      return;
    }
    if (name.equals("line")) {
      segment(element);
      return;
    }
    liftPen();
    out.append('<').append(name);
    NamedNodeMap attributes = element.getAttributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      Node attribute = attributes.item(i);
      if (!attribute.getNodeName().equals("clip-path")) {
        out.append(' ')
            .append(attribute.getNodeName())
            .append("=\"")
            .append(Markup.escape(shorten(attribute.getNodeValue())))
            .append('"');
      }
    }
    out.append('>');
    children(element);
    liftPen();
    out.append("</").append(name).append('>');
  }

  private void segment(Element line) {
    String style = shorten(line.getAttribute("style"));
    String from = shorten(line.getAttribute("x1") + " " + line.getAttribute("y1"));
    if (!style.equals(penStyle)) {
      liftPen();
      out.append("<path style=\"").append(Markup.escape(style)).append("\" d=\"");
      penStyle = style;
    }
    out.append(from.equals(pen) ? "" : "M" + from);
    pen = shorten(line.getAttribute("x2") + " " + line.getAttribute("y2"));
    out.append('L').append(pen);
  }

  private void liftPen() {
    out.append(penStyle.isEmpty() ? "" : "\"/>");
    pen = "";
    penStyle = "";
  }

  private static String shorten(String value) {
    return LONG_NUMBER
        .matcher(value)
        .replaceAll(
            number -> Numbers.exact(Math.rint(100 * Double.parseDouble(number.group())) / 100));
  }
}
