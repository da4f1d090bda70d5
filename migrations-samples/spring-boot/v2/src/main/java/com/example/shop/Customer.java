package com.example.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

@Entity
public class Customer {
  @Id @GeneratedValue private Long id;

  @Column(nullable = false, length = 80)
  private String fullName;

  @Column(nullable = false, unique = true)
  private String email;

  protected Customer() {}

  Customer(String fullName, String email) {
    this.fullName = fullName;
    this.email = email;
  }

  @Override
  public String toString() {
    return fullName + " <" + email + ">";
  }
}
