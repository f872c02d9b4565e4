import common.clock
import django.core.validators
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
        ('inventory', '0002_initial'),
        ('workflow', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Ticket',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('state', models.CharField(choices=[('open', 'Open'), ('closed', 'Closed'), ('cancelled', 'Canceled')], db_index=True, default='open', max_length=10)),
                ('impact', models.CharField(choices=[('out', 'No service'), ('toll', 'No long distance'), ('impaired', 'Working poorly')], default='out', max_length=10)),
                ('description', models.TextField(max_length=2000)),
                ('contact', models.CharField(blank=True, max_length=200)),
                ('reported_at', models.DateTimeField()),
                ('opened_by', models.CharField(max_length=254)),
                ('restored_at', models.DateTimeField(blank=True, null=True)),
                ('delay_minutes', models.PositiveIntegerField(default=0, help_text='Time lost to an appointment that the customer missed.')),
                ('cause', models.CharField(blank=True, choices=[('company', "The company's network or equipment"), ('customer', "The customer's equipment, wiring or act"), ('outside', 'Storm, strike or another outside cause'), ('not_released', 'The customer refused testing or access'), ('not_found', 'No trouble found'), ('request', 'No fault: work that the customer asked for')], max_length=14)),
                ('resolution', models.TextField(blank=True, max_length=2000)),
                ('findings', models.JSONField(blank=True, default=list, help_text='Why a credit was not given here, in sentences.')),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='tickets', to='customers.account')),
                ('service', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='tickets', to='inventory.service')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='TicketNote',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('written_at', models.DateTimeField(default=common.clock.now)),
                ('author', models.CharField(max_length=254)),
                ('text', models.TextField(max_length=2500)),
                ('is_internal', models.BooleanField(default=False, help_text='The customer does not see it.')),
                ('ticket', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='notes', to='trouble.ticket')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Visit',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('technician', models.CharField(max_length=120)),
                ('started_at', models.DateTimeField()),
                ('minutes', models.PositiveIntegerField(validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(1440)])),
                ('after_hours', models.BooleanField(default=False, help_text='The customer asked for it outside business hours.')),
                ('emergency', models.BooleanField(default=False)),
                ('withdrawn_reason', models.CharField(blank=True, max_length=500)),
                ('location', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='customers.location')),
                ('order', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='visits', to='workflow.order')),
                ('ticket', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='visits', to='trouble.ticket')),
            ],
            options={
                'ordering': ['started_at', 'id'],
                'constraints': [models.CheckConstraint(condition=models.Q(('ticket', None), ('order', None), _connector='XOR'), name='visit_has_one_cause')],
            },
        ),
    ]
