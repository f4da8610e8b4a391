let average =
  infixl 6 <+>   -- known to the end of this block
  let (<+>) a b = (a + b) / 2
  1 <+> 2 * 3 <+> 4

print if average < 10 then "small" else "large"
