"""Sales and sell-outs hour by hour, and each item's profile over the hours, for every method."""
