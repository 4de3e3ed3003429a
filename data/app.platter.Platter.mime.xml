<?xml version="1.0" encoding="UTF-8"?>
<!-- .dsk, .img, .adf and .f64 mean too many things to be claimed by name. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-bbc-fsd">
    <comment>BBC Micro FSD disk image</comment>
    <generic-icon name="media-floppy"/>
    <glob pattern="*.fsd"/>
  </mime-type>
  <mime-type type="application/x-acorn-dfs">
    <comment>Acorn DFS disk image</comment>
    <generic-icon name="media-floppy"/>
    <glob pattern="*.ssd"/>
    <glob pattern="*.dsd"/>
  </mime-type>
  <mime-type type="application/x-acorn-adfs">
    <comment>Acorn ADFS disk image</comment>
    <generic-icon name="media-floppy"/>
    <glob pattern="*.adl"/>
    <magic priority="60">
      <match type="string" offset="513" value="Hugo"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-hfe-floppy-image">
    <comment>HFE floppy disk image</comment>
    <generic-icon name="media-floppy"/>
    <glob pattern="*.hfe"/>
    <magic priority="60">
      <match type="string" offset="0" value="HXCPICFE"/>
      <match type="string" offset="0" value="HXCHFEV3"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-mgt-disk">
    <comment>MGT disk image</comment>
    <generic-icon name="media-floppy"/>
    <glob pattern="*.mgt"/>
  </mime-type>
  <mime-type type="application/x-sam-sad">
    <comment>SAM Coupé SAD disk image</comment>
    <generic-icon name="media-floppy"/>
    <glob pattern="*.sad"/>
    <magic priority="60">
      <match type="string" offset="0" value="Aley's disk backup"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-cpc-dsk">
    <comment>DSK disk image</comment>
    <generic-icon name="media-floppy"/>
    <glob pattern="*.edsk"/>
    <magic priority="60">
      <match type="string" offset="0" value="EXTENDED CPC DSK"/>
      <match type="string" offset="0" value="MV - CPC"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-commodore-disk">
    <comment>Commodore disk image</comment>
    <generic-icon name="media-floppy"/>
    <glob pattern="*.d64"/>
    <glob pattern="*.d71"/>
    <glob pattern="*.d81"/>
  </mime-type>
  <mime-type type="application/x-commodore-g64">
    <comment>Commodore G64 disk image</comment>
    <generic-icon name="media-floppy"/>
    <glob pattern="*.g64"/>
    <magic priority="60">
      <match type="string" offset="0" value="GCR-1541"/>
    </magic>
  </mime-type>
</mime-info>
