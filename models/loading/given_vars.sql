{{ given_vars(ref('var_names')) }}
