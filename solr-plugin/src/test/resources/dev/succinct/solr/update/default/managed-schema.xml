<?xml version="1.0" encoding="UTF-8"?>
<!-- The traits of Solr's _default schema that matter to updates, and an application's fields. -->
<schema name="default" version="1.7">
  <uniqueKey>id</uniqueKey>

  <field name="id" type="string" required="true"/>
  <field name="_version_" type="plong" indexed="false" stored="false"/>
  <field name="_root_" type="string" stored="false"/>
  <field name="_nest_path_" type="_nest_path_"/>
  <field name="_text_" type="text_general" stored="false"/>

  <field name="ts" type="plong"/>
  <field name="hits" type="plong" indexed="false" stored="false"/>
  <field name="hidden" type="text_general" stored="false"/>
  <field name="tags" type="strings"/>
  <field name="acl" type="strings" stored="false"/>
  <field name="topics" type="strings"/>
  <copyField source="topics" dest="_text_"/>
  <field name="labels" type="strings"/>
  <field name="initials" type="strings"/>
  <copyField source="labels" dest="initials" maxChars="2"/>

  <dynamicField name="*_s" type="string"/>
  <dynamicField name="*_ss" type="strings"/>
  <dynamicField name="*_l" type="plong"/>
  <dynamicField name="*_t" type="text_general" multiValued="false"/>
  <dynamicField name="*_str" type="strings" indexed="false" stored="false" useDocValuesAsStored="false"/>
  <dynamicField name="*_descendent_path" type="text_general"/>

  <fieldType name="string" class="solr.StrField" sortMissingLast="true"/>
  <fieldType name="strings" class="solr.StrField" sortMissingLast="true" multiValued="true"/>
  <fieldType name="plong" class="solr.LongPointField"/>
  <fieldType name="plongs" class="solr.LongPointField" multiValued="true"/>
  <fieldType name="_nest_path_" class="solr.NestPathField"/>
  <fieldType name="text_general" class="solr.TextField" positionIncrementGap="100" multiValued="true">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>
</schema>
