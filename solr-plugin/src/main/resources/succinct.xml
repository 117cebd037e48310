<?xml version="1.0" encoding="UTF-8"?>
<!--
  What one line in solrconfig.xml turns on. See docs/solr.md.

  An included file has one root, and a fallback may have many. So this includes a file that does not
  exist, and Solr logs a warning that it uses the fallback.
-->
<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="succinct-uses-its-fallback-by-design.xml">
  <xi:fallback>
    <codecFactory class="dev.succinct.solr.SuccinctCodecFactory"/>
    <searchComponent name="query" class="dev.succinct.solr.SuccinctQueryComponent"/>
    <requestHandler name="/admin/succinct" class="dev.succinct.solr.SuccinctStatusHandler"/>

    <!-- These do nothing until the schema has an updatable field. See docs/solr-updates.md. -->
    <indexReaderFactory name="IndexReaderFactory" class="dev.succinct.solr.update.KeywordReaderFactory"/>
    <searchComponent name="get" class="dev.succinct.solr.update.KeywordGetComponent"/>
    <queryParser name="currentValues" class="dev.succinct.solr.update.CurrentValuesQParserPlugin"/>
    <updateRequestProcessorChain name="succinct">
      <processor class="solr.LogUpdateProcessorFactory"/>
      <processor class="dev.succinct.solr.update.KeywordUpdateProcessorFactory"/>
      <processor class="solr.RunUpdateProcessorFactory"/>
    </updateRequestProcessorChain>
  </xi:fallback>
</xi:include>
