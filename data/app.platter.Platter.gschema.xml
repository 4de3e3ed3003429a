<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="platter">
  <schema id="app.platter.Platter" path="/app/platter/Platter/">
    <key name="window-width" type="i">
      <default>1280</default>
      <summary>Window width</summary>
    </key>
    <key name="window-height" type="i">
      <default>800</default>
      <summary>Window height</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="list-width" type="i">
      <default>340</default>
      <summary>Width of the file list</summary>
    </key>
    <key name="inspector-width" type="i">
      <default>470</default>
      <summary>Width of the sector and preview pane</summary>
    </key>
    <key name="map-shape" type="s">
      <choices>
        <choice value="grid"/>
        <choice value="platter"/>
      </choices>
      <default>'grid'</default>
      <summary>How the map is drawn</summary>
    </key>
    <key name="export-form" type="s">
      <choices>
        <choice value="native"/>
        <choice value="raw"/>
        <choice value="converted"/>
      </choices>
      <default>'native'</default>
      <summary>The form of dragged and extracted files</summary>
    </key>
  </schema>
</schemalist>
