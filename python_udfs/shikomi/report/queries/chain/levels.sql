select service_levels as levels from demand_distribution limit 1
