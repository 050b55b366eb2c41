package mfx.report.document;

/** The papers that a paragraph on methods may cite. */
public enum Source {
  DFA("Peng et al. 1994", "Phys. Rev. E 49, 1685"),
  MF_DFA("Kantelhardt et al. 2002", "Physica A 316, 87"),
  FIELD_DFA("Gu and Zhou 2006", "Phys. Rev. E 74, 061104"),
  MF_DMA("Gu and Zhou 2010", "Phys. Rev. E 82, 011136"),
  MF_X_DFA("Zhou 2008", "Phys. Rev. E 77, 066211"),
  MF_X_DMA("Jiang and Zhou 2011", "Phys. Rev. E 84, 016106"),
  DCCA("Podobnik and Stanley 2008", "Phys. Rev. Lett. 100, 084102"),
  SAVITZKY_GOLAY("Tsujimoto et al. 2016", "Phys. Rev. E 93, 053304"),
  SIGNED("Oświęcimka et al. 2014", "Phys. Rev. E 89, 023305"),
  PARTIAL("Qian et al. 2015", "Phys. Rev. E 91, 062816"),
  RHO("Zebende 2011", "Physica A 390, 614"),
  RHO_Q("Kwapień et al. 2015", "Phys. Rev. E 92, 052815"),
  IAAFT("Schreiber and Schmitz 1996", "Phys. Rev. Lett. 77, 635"),
  WHITTLE("Whittle 1953", "Ark. Mat. 2, 423"),
  SCHWARZ("Schwarz 1978", "Ann. Statist. 6, 461"),
  INTERMITTENCY("Bacry et al. 2001", "Phys. Rev. E 64, 026103"),
  QCC("Podobnik et al. 2009", "Eur. Phys. J. B 71, 243"),
  WESTFALL_YOUNG("Westfall and Young 1993", "Resampling-Based Multiple Testing, Wiley"),
  WELCH("Welch 1947", "Biometrika 34, 28"),
  HOLM("Holm 1979", "Scand. J. Statist. 6, 65");

  final String citation;
  final String reference;

  Source(String citation, String place) {
    this.citation = citation;
    reference = citation + ", " + place;
  }
}
