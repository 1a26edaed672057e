select target, model, launches, brief(wape) as wape, is_used from launch_accuracy
order by target desc, wape, model
