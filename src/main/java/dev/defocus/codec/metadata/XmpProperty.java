package dev.defocus.codec.metadata;

import dev.defocus.codec.format.MetadataField;
import java.util.List;
import java.util.Optional;
import javax.xml.namespace.QName;

/**
 * Where XMP keeps one of the allowed fields.
 *
 * @param member the field's own name, if the property is a list of structures
 */
record XmpProperty(
    MetadataField field, Namespace namespace, String name, Form form, String member) {
  /** The namespaces of the fields. */
  enum Namespace {
    DC("dc", "http://purl.org/dc/elements/1.1/"),
    XMP("xmp", "http://ns.adobe.com/xap/1.0/"),
    RIGHTS("xmpRights", "http://ns.adobe.com/xap/1.0/rights/"),
    PHOTOSHOP("photoshop", "http://ns.adobe.com/photoshop/1.0/"),
    TIFF("tiff", "http://ns.adobe.com/tiff/1.0/"),
    EXIF("exif", "http://ns.adobe.com/exif/1.0/"),
    EXIF_EX("exifEX", "http://cipa.jp/exif/1.0/"),
    AUX("aux", "http://ns.adobe.com/exif/1.0/aux/"),
    CC("cc", "http://creativecommons.org/ns#"),
    PLUS("plus", "http://ns.useplus.org/ldf/xmp/1.0/"),
    IPTC_CORE("Iptc4xmpCore", "http://iptc.org/std/Iptc4xmpCore/1.0/xmlns/"),
    IPTC_EXT("Iptc4xmpExt", "http://iptc.org/std/Iptc4xmpExt/2008-02-29/"),
    LENS_BLUR("GFocus", "http://ns.google.com/photos/1.0/focus/");

    final String prefix;
    final String uri;

    Namespace(String prefix, String uri) {
      this.prefix = prefix;
      this.uri = uri;
    }
  }

  /** How a property holds its values. */
  enum Form {
    TEXT(""),
    /** An address in an attribute. */
    RESOURCE(""),
    LANGUAGES("Alt"),
    ORDERED("Seq"),
    UNORDERED("Bag");

    /** The RDF element round the items, if it has items. */
    final String container;

    Form(String container) {
      this.container = container;
    }
  }

  /** A field is written as the first of its properties, and read from any of them. */
  static final List<XmpProperty> ALL =
      List.of(
          of(MetadataField.RIGHTS, Namespace.DC, "rights", Form.LANGUAGES),
          of(MetadataField.RIGHTS, Namespace.TIFF, "Copyright", Form.LANGUAGES),
          of(MetadataField.CREATOR, Namespace.DC, "creator", Form.ORDERED),
          of(MetadataField.CREATOR, Namespace.TIFF, "Artist", Form.TEXT),
          of(MetadataField.CREDIT, Namespace.PHOTOSHOP, "Credit", Form.TEXT),
          of(MetadataField.USAGE_TERMS, Namespace.RIGHTS, "UsageTerms", Form.LANGUAGES),
          of(MetadataField.WEB_STATEMENT, Namespace.RIGHTS, "WebStatement", Form.TEXT),
          of(MetadataField.LICENCE, Namespace.CC, "license", Form.RESOURCE),
          new XmpProperty(
              MetadataField.LICENSOR_URL, Namespace.PLUS, "Licensor", Form.ORDERED, "LicensorURL"),
          of(MetadataField.ATTRIBUTION_NAME, Namespace.CC, "attributionName", Form.TEXT),
          of(MetadataField.ATTRIBUTION_URL, Namespace.CC, "attributionURL", Form.RESOURCE),
          of(MetadataField.RIGHTS_OWNER, Namespace.RIGHTS, "Owner", Form.UNORDERED),
          of(MetadataField.RIGHTS_MARKED, Namespace.RIGHTS, "Marked", Form.TEXT),
          of(MetadataField.DATA_MINING, Namespace.PLUS, "DataMining", Form.TEXT),
          of(MetadataField.SOURCE, Namespace.PHOTOSHOP, "Source", Form.TEXT),
          of(MetadataField.CREATOR_TITLE, Namespace.PHOTOSHOP, "AuthorsPosition", Form.TEXT),
          of(MetadataField.DATE_TAKEN, Namespace.EXIF, "DateTimeOriginal", Form.TEXT),
          of(MetadataField.DATE_CREATED, Namespace.PHOTOSHOP, "DateCreated", Form.TEXT),
          of(MetadataField.DATE_DIGITISED, Namespace.XMP, "CreateDate", Form.TEXT),
          of(MetadataField.DATE_MODIFIED, Namespace.XMP, "ModifyDate", Form.TEXT),
          of(MetadataField.CAMERA_MAKE, Namespace.TIFF, "Make", Form.TEXT),
          of(MetadataField.CAMERA_MODEL, Namespace.TIFF, "Model", Form.TEXT),
          of(MetadataField.LENS_MAKE, Namespace.EXIF_EX, "LensMake", Form.TEXT),
          of(MetadataField.LENS_MODEL, Namespace.EXIF_EX, "LensModel", Form.TEXT),
          of(MetadataField.LENS_MODEL, Namespace.AUX, "Lens", Form.TEXT),
          of(MetadataField.EXPOSURE_TIME, Namespace.EXIF, "ExposureTime", Form.TEXT),
          of(MetadataField.EXPOSURE_BIAS, Namespace.EXIF, "ExposureBiasValue", Form.TEXT),
          of(MetadataField.F_NUMBER, Namespace.EXIF, "FNumber", Form.TEXT),
          of(MetadataField.FOCAL_LENGTH, Namespace.EXIF, "FocalLength", Form.TEXT),
          of(MetadataField.FOCAL_LENGTH_35MM, Namespace.EXIF, "FocalLengthIn35mmFilm", Form.TEXT),
          of(MetadataField.ISO_SPEED, Namespace.EXIF, "ISOSpeedRatings", Form.ORDERED),
          of(MetadataField.ISO_SPEED, Namespace.EXIF_EX, "PhotographicSensitivity", Form.TEXT),
          of(MetadataField.DIGITAL_SOURCE_TYPE, Namespace.IPTC_EXT, "DigitalSourceType", Form.TEXT),
          of(MetadataField.TITLE, Namespace.DC, "title", Form.LANGUAGES),
          of(MetadataField.HEADLINE, Namespace.PHOTOSHOP, "Headline", Form.TEXT),
          of(MetadataField.DESCRIPTION, Namespace.DC, "description", Form.LANGUAGES),
          of(MetadataField.ALT_TEXT, Namespace.IPTC_CORE, "AltTextAccessibility", Form.LANGUAGES),
          of(MetadataField.KEYWORDS, Namespace.DC, "subject", Form.UNORDERED),
          of(MetadataField.FOCUS_X, Namespace.LENS_BLUR, "FocalPointX", Form.TEXT),
          of(MetadataField.FOCUS_Y, Namespace.LENS_BLUR, "FocalPointY", Form.TEXT));

  private static XmpProperty of(MetadataField field, Namespace namespace, String name, Form form) {
    return new XmpProperty(field, namespace, name, form, "");
  }

  static Optional<XmpProperty> named(QName name) {
    return ALL.stream()
        .filter(
            known ->
                known.name.equals(name.getLocalPart())
                    && known.namespace.uri.equals(name.getNamespaceURI()))
        .findFirst();
  }

  /** The property that a field is written as. */
  static XmpProperty holding(MetadataField field) {
    return ALL.stream().filter(known -> known.field == field).findFirst().orElseThrow();
  }
}
