<?xml version="1.0" encoding="UTF-8"?>
<schema name="succinct" version="1.7">
  <uniqueKey>id</uniqueKey>

  <field name="id" type="string" required="true"/>
  <field name="_version_" type="long" indexed="false" stored="false"/>
  <!-- The index is sorted by this field: see solrconfig.xml. -->
  <field name="ts" type="long"/>
  <field name="title" type="text"/>
  <field name="text" type="text"/>
  <!-- Atomic updates of this field leave the document in place. -->
  <field name="tags" type="updatable" multiValued="true" stored="false"/>

  <dynamicField name="*_s" type="string"/>
  <dynamicField name="*_ss" type="string" multiValued="true"/>
  <dynamicField name="*_i" type="int"/>
  <dynamicField name="*_l" type="long"/>
  <dynamicField name="*_f" type="float"/>
  <dynamicField name="*_d" type="double"/>
  <dynamicField name="*_dt" type="date"/>
  <dynamicField name="*_t" type="text"/>

  <fieldType name="string" class="solr.StrField" sortMissingLast="true"/>
  <fieldType name="updatable" class="dev.succinct.solr.update.UpdatableStrField"/>
  <fieldType name="int" class="solr.IntPointField"/>
  <fieldType name="long" class="solr.LongPointField"/>
  <fieldType name="float" class="solr.FloatPointField"/>
  <fieldType name="double" class="solr.DoublePointField"/>
  <fieldType name="date" class="solr.DatePointField"/>
  <fieldType name="text" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>
</schema>
