select id, title, inventory - reserved as available
from books
where author = $1 and published not between 1990 and 1999
order by title limit 20
