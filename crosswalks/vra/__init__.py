"""Records as VRA Core 4 XML, in its restricted form."""
