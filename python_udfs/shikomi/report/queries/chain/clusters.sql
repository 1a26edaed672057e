select cluster_id as cluster, driver, sign, trait, trait_sign from cluster_summary
order by items desc, cluster_id
