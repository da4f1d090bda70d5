package dev.schemadiff.internal.markup;

import java.io.StringWriter;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** An indented XML document. The JDK's writer does the escaping. */
public final class XmlWriter {
  /** A call of the JDK's writer. */
  private interface Call {
    void run() throws XMLStreamException;
  }

  private final StringWriter text = new StringWriter();
  private final XMLStreamWriter xml;
  private int depth;

  public XmlWriter() {
    try {
      xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Writes an element that holds other elements. {@code attributes} are names and values in turn.
   */
  public void parent(String name, List<String> attributes, Runnable children) {
    start(name, attributes);
    depth++;
    children.run();
    depth--;
    newLine();
    write(xml::writeEndElement);
  }

  /** Writes an element that holds text. */
  public void leaf(String name, List<String> attributes, String content) {
    start(name, attributes);
    write(() -> xml.writeCharacters(Markup.writable(content)));
    write(xml::writeEndElement);
  }

  public String finish() {
    write(xml::close);
    return text + "\n";
  }

  private void start(String name, List<String> attributes) {
    newLine();
    write(
        () -> {
          xml.writeStartElement(name);
          for (int i = 0; i < attributes.size(); i += 2) {
            xml.writeAttribute(attributes.get(i), Markup.writable(attributes.get(i + 1)));
          }
        });
  }

  private void newLine() {
    write(() -> xml.writeCharacters("\n" + "  ".repeat(depth)));
  }

  /** The writer fails only when it is misused, as it writes to memory. */
  private static void write(Call call) {
    try {
      call.run();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
  }
}
