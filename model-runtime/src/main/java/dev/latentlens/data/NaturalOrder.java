package dev.latentlens.data;

/** Orders names as people do: 2 before 10, whatever the letter case, folder by folder. */
public final class NaturalOrder {
  private NaturalOrder() {}

  public static int compare(String a, String b) {
    int i = 0;
    int j = 0;
    while (i < a.length() && j < b.length()) {
      int order;
      if (isDigit(a, i) && isDigit(b, j)) {
        i = skipZeros(a, i);
        j = skipZeros(b, j);
        int endA = endOfNumber(a, i);
        int endB = endOfNumber(b, j);
        order = (endA - i) - (endB - j);
        for (; order == 0 && i < endA; i++, j++) {
          order = a.charAt(i) - b.charAt(j);
        }
      } else {
        order = rank(a.charAt(i++)) - rank(b.charAt(j++));
      }
      if (order != 0) {
        return order;
      }
    }
    int rest = (a.length() - i) - (b.length() - j);
    return rest != 0 ? rest : a.compareTo(b);
  }

  private static int rank(char c) {
    return c == '/' ? 0 : Character.toLowerCase(c);
  }

  private static boolean isDigit(String text, int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }

  private static int skipZeros(String text, int at) {
    while (text.charAt(at) == '0' && isDigit(text, at + 1)) {
      at++;
    }
    return at;
  }

  private static int endOfNumber(String text, int at) {
    while (isDigit(text, at)) {
      at++;
    }
    return at;
  }
}
