int gcd(int a, int b) {
    if (b == 0) return a;
    else return gcd(b, a % b);
}

void reduce(int *top, int *bottom) {
    int d = gcd(*top, *bottom);
    *top = *top / d;
    *bottom = *bottom / d;
}
