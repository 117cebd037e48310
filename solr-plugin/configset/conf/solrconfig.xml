<?xml version="1.0" encoding="UTF-8"?>
<!--
  A small configset with all of Succinct Postings turned on. It declares each part, so that you can
  change its settings; one line would do for the defaults. See docs/solr.md.
-->
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>

  <!-- The codec. This element alone gives the smaller index. -->
  <codecFactory class="dev.succinct.solr.SuccinctCodecFactory">
    <str name="mode">fast</str>
  </codecFactory>

  <indexConfig>
    <!-- The index sort. Pages in this order are found by rank and select.
         Remove it before you add _root_ to the schema: it breaks nested documents. -->
    <mergePolicyFactory class="org.apache.solr.index.SortingMergePolicyFactory">
      <str name="sort">ts asc</str>
      <str name="wrapped.prefix">inner</str>
      <!-- Folds changed tags into the postings. -->
      <str name="inner.class">dev.succinct.solr.update.FoldingMergePolicyFactory</str>
      <str name="inner.wrapped.prefix">base</str>
      <str name="inner.base.class">org.apache.solr.index.TieredMergePolicyFactory</str>
    </mergePolicyFactory>
  </indexConfig>

  <updateHandler class="solr.DirectUpdateHandler2">
    <updateLog/>
    <autoCommit>
      <maxTime>${solr.autoCommit.maxTime:15000}</maxTime>
      <openSearcher>false</openSearcher>
    </autoCommit>
  </updateHandler>

  <!-- These four give atomic updates of tags without reindexing. See docs/solr-updates.md. -->
  <indexReaderFactory name="IndexReaderFactory" class="dev.succinct.solr.update.KeywordReaderFactory"/>
  <searchComponent name="get" class="dev.succinct.solr.update.KeywordGetComponent"/>
  <queryParser name="currentValues" class="dev.succinct.solr.update.CurrentValuesQParserPlugin"/>
  <updateRequestProcessorChain name="keywords" default="true">
    <processor class="solr.LogUpdateProcessorFactory"/>
    <processor class="dev.succinct.solr.update.KeywordUpdateProcessorFactory"/>
    <processor class="solr.RunUpdateProcessorFactory"/>
  </updateRequestProcessorChain>

  <query>
    <filterCache size="512" autowarmCount="0"/>
    <queryResultCache size="512" autowarmCount="0"/>
    <documentCache size="512"/>
    <queryResultWindowSize>20</queryResultWindowSize>
    <queryResultMaxDocsCached>200</queryResultMaxDocsCached>
  </query>

  <requestDispatcher>
    <httpCaching never304="true"/>
  </requestDispatcher>

  <!-- Deep pages and counts by rank and select, and the parameters sample and histogram. -->
  <searchComponent name="query" class="dev.succinct.solr.SuccinctQueryComponent"/>

  <!-- Bytes per field, segments per codec, pending changes, and how often the fast paths are taken. -->
  <requestHandler name="/admin/succinct" class="dev.succinct.solr.SuccinctStatusHandler"/>

  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="df">text</str>
    </lst>
  </requestHandler>
</config>
