package com.example.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;

@Entity
public class CardPayment extends Payment {
  @Column(length = 4)
  private String lastDigits;

  protected CardPayment() {}

  CardPayment(String amount, String lastDigits) {
    super(amount);
    this.lastDigits = lastDigits;
  }

  @Override
  public String toString() {
    return super.toString() + " by card " + lastDigits;
  }
}
