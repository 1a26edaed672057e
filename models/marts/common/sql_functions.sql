{%- set functions = [
    (
        'mesh_code',
        'latitude, longitude',
        'The nine digits of the 500 m mesh (JIS X 0410) that holds a point.',
        mesh_code('latitude', 'longitude'),
    ),
    (
        'expected_waste',
        'quantity, mean, sd',
        'Units left over when quantity is made and demand is normal.',
        expected_excess('(quantity::double - mean::double)', 'sd'),
    ),
    (
        'expected_shortage',
        'quantity, mean, sd',
        'Units of demand that go unmet when quantity is made and demand is normal.',
        expected_excess('(mean::double - quantity::double)', 'sd'),
    ),
    (
        'plan_at',
        'service_level',
        'The least-cost plan at one service level for all items, from demand_distribution.',
        'table ' ~ plan_at('service_level'),
    ),
] -%}

{% for name, parameters, description, body in functions %}
select
    '{{ name }}' as name,
    '{{ parameters }}' as parameters,
    {{ sql_text(description) }} as description,
    {{ "'demand_distribution'" if name == 'plan_at' else 'null' }}::varchar as table_name,
    {{ sql_text(body) }} as body
{{ 'union all' if not loop.last }}
{% endfor %}
