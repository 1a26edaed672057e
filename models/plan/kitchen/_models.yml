models:
  - name: capacity_days
    config: {meta: {needs: [capacity]}}
    description: What is available. One row per store, limited component and day of the plan.
  - name: component_days
    config: {meta: {needs: [recipes, components, capacity]}}
    description: What the plan uses, beside any limit. One row per store, component and day.
  - name: component_list
    description: One row per component that any input names, with its name, unit, pack and cost.
  - name: decided_days
    description: >-
      The final plan: kitchen_plans, and planned_days for all other series. One row per store, item
      and day after as_of.
  - name: decisions_notes
    description: What the step from forecasts to quantities assumed or could not meet.
  - name: item_margins
    description: >-
      One row per store and item, with its price, its cost (listed, or from its recipe), what a
      leftover unit recovers, the critical ratio, its batch size, and how many days ahead its plan
      looks.
  - name: kitchen_days
    config: {meta: {needs: [items, orders, overrides, capacity, stock, production, stockouts]}}
    description: >-
      The rows of planned_days that shelf life, lead time, a minimum, orders, overrides, capacity or
      switching touch, with those inputs. One row per store, item and day.
  - name: kitchen_plans
    config: {meta: {needs: [items, orders, overrides, capacity, stock, production, stockouts]}}
    description: The quantities for each row of kitchen_days.
  - name: recipe_uses
    config: {meta: {needs: [recipes, components, capacity]}}
    description: >-
      What one unit of an item uses, and what that costs. One row per item and component at any depth.
  - name: stock_records
    config: {meta: {needs: [items]}}
    description: >-
      What was made, sold, thrown away and counted. One row per store, item that keeps and recent
      day, up to the first morning of the plan.
