package dev.latentlens.training.method;

/** The groups that methods are listed in. */
public enum Family {
  PRETRAINED("For photographs"),
  BASIC("From scratch"),
  UNSUPERVISED("Cleaner sliders with no labels"),
  PAIRS("From pairs that differ in a few factors"),
  TRIPLETS("From triplets: a picture, a nearer one and a farther one"),
  ADVERSARIAL("Generative adversarial networks"),
  LABELLED("Attributes, shortcuts and classes"),
  MOVING("From sequences, and from two views of each item"),
  ROBOT("The state of a robot, and baselines for it"),
  UNMIXING("What the pixels of a spectral image are made of");

  private final String title;

  Family(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }
}
