"""Export records as VRA Core 4 XML that is valid under the restricted schema."""
