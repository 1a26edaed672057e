"""Who buys what when an item has run out, for the plan and for item relations alike."""
