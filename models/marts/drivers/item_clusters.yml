models:
  - name: item_clusters
    description: >-
      Which items move alike, and what moves each. One row per store and item that was analysed;
      run_notes lists the others with the reason.
    data_tests:
      - is_sound:
          name: item_clusters_is_sound
          arguments:
            key: [store_id, item_id]
            conditions:
              - is_outlier = (cluster_id is null)
              - is_outlier or probability between 0 and 1
              - (driver is null) = (sign is null)
              - not is_outlier or driver is not null
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - name: cluster_id
        data_type: integer
        description: The item's row in cluster_summary. Null for an outlier.
      - name: is_outlier
        data_type: boolean
        description: Whether a driver that few items have moves this one so much that it stands alone.
      - name: driver
        data_type: varchar
        description: >-
          The item's strongest supported driver, or for an outlier the one that sets it apart. A
          pair is joined by ' x '. Null where the data supports none.
      - name: sign
        data_type: integer
        description: 1 where the driver raises sales, -1 where it lowers them.
      - name: probability
        data_type: double
        description: >-
          The mixture's probability that the item belongs to its cluster. It is 1 for an item that
          was placed by its own drivers, or for want of any.
      - name: description
        data_type: varchar
        description: The driver in plain words, or that there is none.
      - name: cluster_driver
        data_type: varchar
        description: The driver of the item's cluster, which may not be the item's own.
      - name: cluster_sign
        data_type: integer
        description: 1 where cluster_driver raises sales, -1 where it lowers them.
      - name: component
        data_type: integer
        description: The principal component on which an outlier stands out, counted from 1.
      - name: description_ja
        data_type: varchar
        description: The description in Japanese.

unit_tests:
  - name: an_outlier_takes_its_components_label_and_others_their_own
    model: item_clusters
    given:
      - {input: ref('store_list'), rows: [{store_id: a}]}
      - {input: ref('item_list'), rows: [{item_id: x}, {item_id: y}, {item_id: z}]}
      - {input: ref('cluster_summary'), rows: [{cluster_id: 1, driver: event}]}
      - input: ref('cluster_model')
        format: sql
        rows: |
          select list(struct_pack(
              store_id := 'a', item_id, cluster_id, probability := null::double, component,
              driver := struct_pack(name, sign, description := null::text, description_ja := null::text)
          )) as members
          from (
              values ('x', null, 2, 'holiday', -1), ('y', 1, null, null, null), ('z', 1, null, null, null)
          ) as given (item_id, cluster_id, component, name, sign)
      - input: ref('item_factor_effects')
        format: csv
        rows: |
          store_id,item_id,is_driver,driver_rank,factor,effect,description
          a,x,true,1,event,1,first
          a,x,true,2,holiday,-1,second
          a,y,true,1,humidity,1,own
    expect:
      format: csv
      rows: |
        item_id,is_outlier,driver,description,cluster_driver
        x,true,holiday,second,
        y,false,humidity,own,event
        z,false,,no driver that the data supports,event
