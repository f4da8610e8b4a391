def report(stock):
    """One line for each yarn: (name, grams)."""
    for name, grams in sorted(
stock.items()):  # brackets suspend the layout
        if grams > 0 and \
                name != "#scrap":
            print(f"{name:>{10}}: {grams}")

    return len(stock)
