/* Counts the words of its input, and prints the commonest. */

int getchar();
int printf(char *format, char *word, int count);

char pool[8192];
int used = 0;
char *words[512];
int counts[512];
int total;

int is_letter(int c) {
    return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c == '\'';
}

int lower(int c) {
    if (c >= 'A')
        if (c <= 'Z')
            return c - 'A' + 'a';
        else
            return c;
    return c;
}

int same(char *a, char *b) {
    while (*a && *a == *b) {
        a = a + 1;
        b = b + 1;
    }
    return *a == *b;
}

int hash(char word[]) {
    int h = 5381;
    int i;
    for (i = 0; word[i] != 0; i = i + 1)
        h = (h * 33 + word[i]) % 0x10000;
    return h % 512;
}

// Returns the word's slot, or -1 if the table is full.
int find(char *word) {
    int slot = hash(word);
    int tries = 0;
    for (;;) {
        if (!words[slot] || same(words[slot], word))
            break;
        else if ((tries = tries + 1) == 512)
            return -1;
        else
            slot = (slot + 1) % 512;
    }
    return slot;
}

char *next_word() {
    int start = used;
    int c;
    while ((c = getchar()) != -1 && !is_letter(c))
        ;
    while (is_letter(c) && used < 8190) {
        pool[used] = lower(c);
        used = used + 1;
        c = getchar();
    }
    if (used == start) return 0;
    pool[used] = 0;
    used = used + 1;
    return &pool[start];
}

void report(int limit) {
    int best;
    int i;
    while (limit > 0) {
        best = 0;
        for (i = 1; i < 512; i = i + 1) {
            if (counts[i] <= counts[best]) continue;
            best = i;
        }
        if (counts[best] == 0) return;
        printf("%s\t%d\n", words[best], counts[best]);
        counts[best] = 0;
        limit = limit - 1;
    }
}

int main(int argc, char **argv) {
    char *word;
    while (word = next_word()) {
        int slot = find(word);
        if (slot < 0) return 1;
        words[slot] = word;
        counts[slot] = counts[slot] + 1;
        total = total + 1;
    }
    if (argc > 1)
        if (argv[1][0] == 'a') report(total);
        else report(10);
    return 0;
}
