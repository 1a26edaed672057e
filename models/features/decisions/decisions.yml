models:
  - name: capacity_days
    description: What is available. One row per store, limited component and day of the plan.
  - name: component_list
    description: One row per component that any input names, with its name, unit, pack and cost.
  - name: component_units
    description: One row for each place in the inputs that gives a component's unit.
  - name: recipe_uses
    description: >-
      What one unit of an item uses, and what that costs. One row per item and component at any depth.
  - name: item_margins
    description: >-
      Price, cost, what an unsold unit recovers, and the critical ratio that follows. One row per
      store and item.
  - name: stock_records
    description: >-
      What was made, sold, thrown away and counted. One row per store, item that keeps and recent
      day, up to the first morning of the plan.
  - name: switching_days
    description: The days from which switching is learnt. One row per store and day.
  - name: switching_hours
    description: >-
      Units sold and the share of the hour sold out, in the last two years. One row per store, item
      and hour with a sale, and one more for each sell-out that reaches into the hour.
