namespace py cache

struct Entry { binary value, i64 expires = -1 }

service Cache {
  Entry get(1: string key)
  void set(1: string key, 2: Entry entry)
  list<string> list(1: string prefix)
}
