<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/platter/Platter">
    <file>pages/collection-page.ui</file>
    <file>pages/disk-page.ui</file>
    <file>pages/rescue-page.ui</file>
    <file>panes/file-pane.ui</file>
    <file>panes/map-pane.ui</file>
    <file>panes/preview-pane.ui</file>
    <file>panes/problem-pane.ui</file>
    <file>panes/reload-pane.ui</file>
    <file>panes/search-pane.ui</file>
    <file>panes/sector-pane.ui</file>
    <file>shortcuts.ui</file>
    <file>welcome.ui</file>
    <file>window.ui</file>
    <file alias="gtk/menus.ui">menus.ui</file>
    <file>style.css</file>
    <file alias="icons/scalable/apps/app.platter.Platter.svg">icons/app.platter.Platter.svg</file>
    <file alias="icons/scalable/actions/platter-listing-symbolic.svg">icons/platter-listing-symbolic.svg</file>
    <file alias="icons/scalable/actions/platter-ok-symbolic.svg">icons/platter-ok-symbolic.svg</file>
    <file compressed="true" alias="samples/lighthouse.fsd">lighthouse.fsd</file>
    <file compressed="true" alias="samples/harbour.mgt">harbour.mgt</file>
    <file compressed="true" alias="samples/tidepool.d64">tidepool.d64</file>
    <file compressed="true" alias="samples/tidepool.f64">tidepool.f64</file>
  </gresource>
</gresources>
