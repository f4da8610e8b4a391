(* A tour of the language. (* Comments nest. *) *)
twice :: (a -> a) -> a -> a
let twice f x = f (f x)

origin: (Int, Int) = (0, 0)

let area = let width = 3   -- a block may start on the same line
           let height = 4.5
           width * height

loop i 1 10
  if i % 2 == 0 && not (i > 8)
    print (i, "even")
  else if i == 9
    print '!'
  else
    print -i
