<?xml version="1.0" encoding="UTF-8"?>
<!-- Solr is silent unless -Dsolr.log.level=warn (or info) asks for its log. -->
<Configuration>
  <Appenders>
    <Console name="stderr" target="SYSTEM_ERR">
      <PatternLayout pattern="%d{HH:mm:ss.SSS} %-5p %c{1} %m%n"/>
    </Console>
  </Appenders>
  <Loggers>
    <Root level="${sys:solr.log.level:-off}">
      <AppenderRef ref="stderr"/>
    </Root>
  </Loggers>
</Configuration>
