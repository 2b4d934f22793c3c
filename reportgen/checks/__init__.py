"""What a checker needs: findings, claims, sensitivity and differences."""
