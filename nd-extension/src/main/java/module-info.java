/**
 * The method for fields. With this module present, {@code Analysis.analyze} takes a {@code Field}.
 */
module mfx.nd {
  requires mfx.api;

  provides mfx.spi.FieldExtension with
      mfx.nd.SeparableFields;
}
