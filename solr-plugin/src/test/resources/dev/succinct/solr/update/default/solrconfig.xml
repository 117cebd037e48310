<?xml version="1.0" encoding="UTF-8"?>
<!-- The traits of Solr's _default configset that matter to updates, with no plugin. -->
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <codecFactory class="solr.SchemaCodecFactory"/>

  <indexConfig>
    <lockType>native</lockType>
  </indexConfig>

  <updateHandler class="solr.DirectUpdateHandler2">
    <updateLog/>
    <autoCommit>
      <maxTime>${solr.autoCommit.maxTime:15000}</maxTime>
      <openSearcher>false</openSearcher>
    </autoCommit>
  </updateHandler>

  <query>
    <filterCache size="512"/>
    <queryResultCache size="512"/>
    <documentCache size="512"/>
    <enableLazyFieldLoading>true</enableLazyFieldLoading>
  </query>

  <requestHandler name="/select" class="solr.SearchHandler"/>
  <initParams path="/update/**,/select">
    <lst name="defaults">
      <str name="df">_text_</str>
    </lst>
  </initParams>

  <updateProcessor name="uuid" class="solr.UUIDUpdateProcessorFactory"/>
  <updateProcessor name="remove-blank" class="solr.RemoveBlankFieldUpdateProcessorFactory"/>
  <updateProcessor name="parse-long" class="solr.ParseLongFieldUpdateProcessorFactory"/>
  <updateProcessor name="add-schema-fields" class="solr.AddSchemaFieldsUpdateProcessorFactory">
    <lst name="typeMapping">
      <str name="valueClass">java.lang.String</str>
      <str name="fieldType">text_general</str>
      <lst name="copyField">
        <str name="dest">*_str</str>
        <int name="maxChars">256</int>
      </lst>
      <bool name="default">true</bool>
    </lst>
    <lst name="typeMapping">
      <str name="valueClass">java.lang.Long</str>
      <str name="fieldType">plongs</str>
    </lst>
  </updateProcessor>

  <updateRequestProcessorChain name="add-unknown-fields-to-the-schema"
      default="${update.autoCreateFields:true}" processor="uuid,remove-blank,parse-long,add-schema-fields">
    <processor class="solr.LogUpdateProcessorFactory"/>
    <processor class="solr.DistributedUpdateProcessorFactory"/>
    <processor class="solr.RunUpdateProcessorFactory"/>
  </updateRequestProcessorChain>
</config>
