<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-seemp">
    <comment>SEEMP Studio ship project</comment>
    <icon name="seemp-studio"/>
    <glob pattern="*.seemp"/>
  </mime-type>
</mime-info>
