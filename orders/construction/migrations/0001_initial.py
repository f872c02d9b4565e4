import common.clock
import django.core.validators
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
    ]

    operations = [
        migrations.CreateModel(
            name='Estimate',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('description', models.TextField(max_length=2000)),
                ('basis', models.CharField(choices=[('estimate', 'Estimate: the actual cost is billed'), ('firm', 'Firm bid: this amount is billed')], default='estimate', max_length=10)),
                ('cost_cents', models.PositiveBigIntegerField(validators=[django.core.validators.MinValueValidator(1)], verbose_name='estimated cost')),
                ('feet', models.PositiveIntegerField(default=0, help_text='The length of a line extension.')),
                ('advance_cents', models.PositiveBigIntegerField(default=0, verbose_name='advance payment')),
                ('liability_cents', models.PositiveBigIntegerField(default=0, verbose_name='maximum termination liability')),
                ('life_months', models.PositiveSmallIntegerField(default=0, validators=[django.core.validators.MaxValueValidator(600)], verbose_name='service life')),
                ('free_feet', models.PositiveIntegerField(default=0)),
                ('is_ceiling', models.BooleanField(default=False, help_text='A higher actual cost is not billed.')),
                ('section', models.CharField(max_length=120)),
                ('revision', models.PositiveIntegerField(default=0)),
                ('made_at', models.DateTimeField(default=common.clock.now)),
                ('accepted_by', models.CharField(blank=True, max_length=200)),
                ('accepted_at', models.DateTimeField(blank=True, null=True)),
                ('spent_cents', models.PositiveBigIntegerField(blank=True, null=True, verbose_name='amount spent')),
                ('salvage_cents', models.PositiveBigIntegerField(default=0, verbose_name='net salvage')),
            ],
        ),
    ]
