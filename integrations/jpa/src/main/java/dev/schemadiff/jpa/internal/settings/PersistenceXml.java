package dev.schemadiff.jpa.internal.settings;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** The first unit of {@code META-INF/persistence.xml}, which a project without Spring Boot has. */
record PersistenceXml(
    Map<String, String> properties, List<String> mappingFiles, List<String> classes) {
  static final PersistenceXml NONE = new PersistenceXml(Map.of(), List.of(), List.of());

  static PersistenceXml read(ScriptFile file, Consumer<Diagnostic> warnings) {
    List<Element> units = elements(parse(file), "persistence-unit");
    if (units.isEmpty()) {
      return NONE;
    }
    Element unit = units.get(0);
    if (units.size() > 1) {
      warnings.accept(
          Messages.warning(
              Code.ASSUMED_SETTING,
              file.name(),
              "there are several units, and the settings of the first, "
                  + quote(unit.getAttribute("name"))
                  + ", are used; ",
              SettingName.ENTITY_PROPERTY,
              " gives others"));
    }
    Map<String, String> properties = new HashMap<>();
    texts(unit, "validation-mode")
        .forEach(mode -> properties.put("jakarta.persistence.validation.mode", mode));
    for (Element property : elements(unit, "property")) {
      properties.put(property.getAttribute("name"), property.getAttribute("value"));
    }
    return new PersistenceXml(properties, texts(unit, "mapping-file"), texts(unit, "class"));
  }

  private static Element parse(ScriptFile file) {
    try (InputStream in = file.open()) {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(in).getDocumentElement();
    } catch (SAXException | ParserConfigurationException e) {
      String line = e instanceof SAXParseException at ? ":" + at.getLineNumber() : "";
      throw Messages.error(
          Code.UNREADABLE_SOURCE, file.name() + line, "this is not valid XML: " + e.getMessage());
    } catch (IOException e) {
      throw ScriptFile.unreadable(file.name(), e);
    }
  }

  private static List<String> texts(Element parent, String name) {
    return elements(parent, name).stream().map(each -> each.getTextContent().strip()).toList();
  }

  private static List<Element> elements(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagNameNS("*", name);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }
}
