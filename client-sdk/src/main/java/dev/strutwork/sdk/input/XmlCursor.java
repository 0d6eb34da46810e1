package dev.strutwork.sdk.input;

import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import com.ctc.wstx.stax.WstxInputFactory;
import dev.strutwork.sdk.BadInputException;
import java.io.Reader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Walks the elements of one XML part, passing over foreign namespaces, and words its errors.
 *
 * <p>Whoever is moved to an element by {@link #nextChild} must leave it: by calling that until it
 * is false, or with {@link #skip}.
 */
final class XmlCursor {
  private final String place;
  private final XMLStreamReader xml;
  private String object = "";
  private String item = "";
  private int itemNumber;

  /**
   * Starts before the root element.
   *
   * @param place the file and the part, for messages
   */
  XmlCursor(String place, Reader in) throws XMLStreamException {
    this.place = place;
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    xml = factory.createXMLStreamReader(in);
  }

  /** Moves to the root element, in whatever namespace. */
  void enterRoot() throws XMLStreamException {
    for (int event = xml.next(); event != START_ELEMENT; event = xml.next()) {
      if (event == DTD) {
        throw error("it has a DTD (<!DOCTYPE>), which 3MF forbids; remove it");
      }
    }
  }

  /** Moves to the next child of the open element, or leaves that element and returns false. */
  boolean nextChild() throws XMLStreamException {
    while (true) {
      int event = xml.next();
      if (event == END_ELEMENT) {
        return false;
      }
      if (event == START_ELEMENT) {
        if (Namespaces.isRead(namespace())) {
          return true;
        }
        skip();
      }
    }
  }

  /** As {@link #nextChild}, in a list of {@code name} elements, whose number errors then give. */
  boolean nextItem(String name, int number) throws XMLStreamException {
    item = "";
    if (!nextChild()) {
      return false;
    }
    if (!name().equals(name)) {
      throw error("found <" + name() + ">; only <" + name + "> belongs here");
    }
    item = name;
    itemNumber = number;
    return true;
  }

  /** Leaves the open element, whatever it holds. */
  void skip() throws XMLStreamException {
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (event == START_ELEMENT) {
        depth++;
      } else if (event == END_ELEMENT) {
        depth--;
      }
    }
  }

  /** Reads to the end of the part, so that a fault anywhere in it is found. */
  void finish() throws XMLStreamException {
    while (xml.getEventType() != END_DOCUMENT) {
      xml.next();
    }
  }

  String name() {
    return xml.getLocalName();
  }

  String namespace() {
    String namespace = xml.getNamespaceURI();
    return namespace == null ? "" : namespace;
  }

  @Nullable String namespaceOf(String prefix) {
    return xml.getNamespaceURI(prefix);
  }

  @Nullable String attribute(String name) {
    for (int i = 0, count = xml.getAttributeCount(); i < count; i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        String namespace = xml.getAttributeNamespace(i);
        if (namespace == null || Namespaces.isRead(namespace)) {
          return xml.getAttributeValue(i);
        }
      }
    }
    return null;
  }

  String attribute(String name, String otherwise) {
    String value = attribute(name);
    return value == null ? otherwise : value;
  }

  String required(String name) {
    String value = attribute(name);
    if (value == null) {
      throw error("the attribute " + name + " is missing");
    }
    return value;
  }

  double number(String name) {
    return toNumber(name, required(name));
  }

  double number(String name, double otherwise) {
    String text = attribute(name);
    return text == null ? otherwise : toNumber(name, text);
  }

  double toNumber(String name, String text) {
    double value = Decimals.parse(text);
    if (!Double.isFinite(value)) {
      throw invalid(name, text, "a finite number" + (text.contains(",") ? ", with no comma" : ""));
    }
    return value;
  }

  int index(String name) {
    String text = required(name);
    int value = Decimals.parseIndex(text);
    if (value < 0) {
      throw invalid(name, text, "a whole number from 0 to " + Integer.MAX_VALUE);
    }
    return value;
  }

  /** An index into a mesh of {@code count} vertices. */
  int vertex(String name, int count) {
    int value = index(name);
    if (value >= count) {
      throw error(
          "%s is %s, an unknown vertex; the mesh has %s, numbered from 0"
              .formatted(name, value, count));
    }
    return value;
  }

  /** Names the object that later errors are in; empty for none. */
  void inObject(String label) {
    object = label;
  }

  /** The file, part, line, object and item that the cursor is at. */
  String where() {
    return place
        + " line "
        + xml.getLocation().getLineNumber()
        + (object.isEmpty() ? "" : ", " + object)
        + (item.isEmpty() ? "" : ", " + item + " " + itemNumber);
  }

  BadInputException invalid(String name, String value, String rule) {
    return error(name + " is " + InputFiles.quote(value) + "; it must be " + rule);
  }

  BadInputException error(String problem) {
    return new BadInputException(where() + ": " + problem);
  }
}
