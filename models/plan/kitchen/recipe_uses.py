from shikomi import decisions


def model(dbt, session):
    recipes = dbt.ref("stg_recipes")
    components = dbt.ref("component_list")
    units = components.select("component_id, unnest(unit_mentions, recursive := true)")
    decisions.refuse_mixed_units(units.order("file, line, unit").to_arrow_table())
    return decisions.expand_recipes(recipes.to_arrow_table(), components.to_arrow_table())
